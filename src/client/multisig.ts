import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { typeUrlOf } from "../encoding/any.ts";
import {
  type LegacyAminoPubKey,
  LegacyAminoPubKeySchema,
} from "../generated/cosmos/crypto/multisig/keys_pb.ts";
import { MultiSignatureSchema } from "../generated/cosmos/crypto/multisig/v1beta1/multisig_pb.ts";
import { SignMode } from "../generated/cosmos/tx/signing/v1beta1/signing_pb.ts";
import { type ModeInfo, ModeInfoSchema } from "../generated/cosmos/tx/v1beta1/tx_pb.ts";

export interface Signature {
  readonly modeInfo: ModeInfo;
  readonly signature: Uint8Array;
}

export const singleMode = (mode: SignMode): ModeInfo =>
  create(ModeInfoSchema, { sum: { case: "single", value: { mode } } });

export const asMultisig = ({ typeUrl, value }: Any): LegacyAminoPubKey | undefined =>
  typeUrl === typeUrlOf(LegacyAminoPubKeySchema) ? fromBinary(LegacyAminoPubKeySchema, value) : undefined;

/** Joins the members' amino signatures. `signatures` has a place for each member, in the key's order. */
export function combineSignatures(signatures: readonly (Uint8Array | undefined)[]): Signature {
  const elems = new Uint8Array(Math.ceil(signatures.length / 8));
  for (const [index, signature] of signatures.entries())
    if (signature) elems[index >> 3] |= 0x80 >> (index & 7);
  const given = signatures.filter((signature) => signature !== undefined);
  const multi = {
    bitarray: { extraBitsStored: signatures.length % 8, elems },
    modeInfos: given.map(() => singleMode(SignMode.LEGACY_AMINO_JSON)),
  };
  return {
    modeInfo: create(ModeInfoSchema, { sum: { case: "multi", value: multi } }),
    signature: toBinary(MultiSignatureSchema, create(MultiSignatureSchema, { signatures: given })),
  };
}
