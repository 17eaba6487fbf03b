import { create, type Registry, toBinary } from "@bufbuild/protobuf";
import type { Transaction } from "../../../app/transaction/decode.ts";
import { aminoDocument, directSignBytes, type SignerData } from "../../../app/transaction/sign-bytes.ts";
import { verifyEd25519 } from "../../../crypto/ed25519.ts";
import { sha256 } from "../../../crypto/hashes.ts";
import type { PublicKey, SingleKey } from "../../../crypto/public-keys.ts";
import { verifySecp256k1 } from "../../../crypto/secp256k1.ts";
import { checkProtobuf, decodeChecked } from "../../../encoding/strict-protobuf.ts";
import { UserError } from "../../../encoding/user-error.ts";
import {
  type CompactBitArray,
  MultiSignatureSchema,
} from "../../../generated/cosmos/crypto/multisig/v1beta1/multisig_pb.ts";
import { SignMode } from "../../../generated/cosmos/tx/signing/v1beta1/signing_pb.ts";
import type { ModeInfo } from "../../../generated/cosmos/tx/v1beta1/tx_pb.ts";

/** Stands in for the key that a simulated signer has not shown yet. Only its size matters. */
export const simulatedKey: SingleKey = { kind: "secp256k1", bytes: new Uint8Array(33).fill(2) };

export type Signature =
  | { readonly mode: SignMode; readonly bytes: Uint8Array }
  | { readonly signed: readonly boolean[]; readonly parts: readonly Signature[] };

function readBits(bits: CompactBitArray | undefined): boolean[] {
  const { elems = new Uint8Array(), extraBitsStored = 0 } = bits ?? {};
  if (extraBitsStored > 7 || elems.length > 64) throw new UserError("the multisig's bit array is malformed");
  const length = Math.max(
    0,
    extraBitsStored === 0 ? elems.length * 8 : (elems.length - 1) * 8 + extraBitsStored,
  );
  return Array.from({ length }, (_, index) => (elems[index >> 3] & (0x80 >> (index & 7))) !== 0);
}

export function readSignature(mode: ModeInfo | undefined, bytes: Uint8Array, registry: Registry): Signature {
  if (mode?.sum.case !== "multi") return { mode: mode?.sum.value?.mode ?? SignMode.UNSPECIFIED, bytes };
  const { bitarray, modeInfos } = mode.sum.value;
  checkProtobuf(MultiSignatureSchema, bytes, { registry, tolerate: "none" });
  const { signatures } = decodeChecked(MultiSignatureSchema, bytes);
  if (signatures.length !== modeInfos.length)
    throw new UserError("a multisig needs one sign mode for each signature");
  const parts = signatures.map((part, index) => readSignature(modeInfos[index], part, registry));
  return { signed: readBits(bitarray), parts };
}

/** What the events show: each single signature, and after those of a multisig all of them together. */
export function flattenSignature(signature: Signature): Uint8Array[] {
  if ("bytes" in signature) return [signature.bytes];
  const signatures = signature.parts.flatMap(flattenSignature);
  return [...signatures, toBinary(MultiSignatureSchema, create(MultiSignatureSchema, { signatures }))];
}

export const countSignatures = (signature: Signature): number =>
  "bytes" in signature ? 1 : signature.parts.reduce((sum, part) => sum + countSignatures(part), 0);

export interface SingleCheck {
  readonly key: SingleKey;
  readonly mode: SignMode;
  readonly bytes: Uint8Array;
}

/** Pairs each single signature with its key. It throws if they do not fit together or miss a threshold. */
export function singleChecks(key: PublicKey, signature: Signature): SingleCheck[] {
  if (key.kind !== "multisig") {
    if ("bytes" in signature) return [{ key, ...signature }];
    throw new UserError("a single key cannot make a multisig signature");
  }
  if ("bytes" in signature) throw new UserError("a multisig key needs a multisig signature");
  const members = key.keys.filter((_, index) => signature.signed[index]);
  if (signature.signed.length !== key.keys.length || members.length !== signature.parts.length) {
    throw new UserError("the multisig's bit array does not fit its keys and signatures");
  }
  if (members.length < key.threshold) {
    throw new UserError(`${members.length} signatures are fewer than the threshold of ${key.threshold}`);
  }
  return members.flatMap((member, index) => singleChecks(member, signature.parts[index]));
}

export function signBytes(
  transaction: Transaction,
  mode: SignMode,
  signer: SignerData,
  registry: Registry,
): Uint8Array {
  if (mode === SignMode.DIRECT) return directSignBytes(transaction.raw, signer);
  if (mode !== SignMode.LEGACY_AMINO_JSON)
    throw new UserError(`sign mode ${SignMode[mode] ?? mode} is not supported`);
  if (transaction.hasUnknownFields) throw new UserError("amino JSON cannot sign unknown fields");
  const { body, fee, remembered } = transaction;
  if (!remembered.has(aminoDocument)) remembered.set(aminoDocument, aminoDocument(body, fee, registry));
  return (remembered.get(aminoDocument) as ReturnType<typeof aminoDocument>)(signer);
}

export function verifySingle({ key, bytes }: SingleCheck, message: Uint8Array): boolean {
  return key.kind === "ed25519"
    ? verifyEd25519(key.bytes, message, bytes)
    : verifySecp256k1(key.bytes, sha256(message), bytes);
}
