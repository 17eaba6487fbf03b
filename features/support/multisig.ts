import { create, toBinary } from "@bufbuild/protobuf";
import { aminoSignBytes } from "../../src/app/transaction/sign-bytes.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { packPublicKey } from "../../src/crypto/public-keys.ts";
import { signSecp256k1 } from "../../src/crypto/secp256k1.ts";
import { MultiSignatureSchema } from "../../src/generated/cosmos/crypto/multisig/v1beta1/multisig_pb.ts";
import { SignMode } from "../../src/generated/cosmos/tx/signing/v1beta1/signing_pb.ts";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "../../src/generated/cosmos/tx/v1beta1/tx_pb.ts";
import { actorKeys, addressOf } from "./actors.ts";

/** For up to eight members. */
export function multisigAccount(members, threshold, prefix) {
  const key = { kind: "multisig", threshold, keys: members.map((name) => actorKeys(name).publicKey) };
  return { members, key, address: addressOf(key, prefix) };
}

/** Unlike a wallet, this lets too few members sign, and with `forger` lets a stranger sign for the last. */
export async function signAsMultisig(chain, { members, key, address }, signers, message, { forger } = {}) {
  const account = await chain.account(address);
  const bits = members.reduce(
    (byte, name, index) => (signers.includes(name) ? byte | (0x80 >> index) : byte),
    0,
  );
  const single = { sum: { case: "single", value: { mode: SignMode.LEGACY_AMINO_JSON } } };
  const bitarray = { extraBitsStored: members.length % 8, elems: Uint8Array.of(bits) };
  const modeInfo = { sum: { case: "multi", value: { bitarray, modeInfos: signers.map(() => single) } } };
  const body = create(TxBodySchema, { messages: [chain.pack(message)] });
  const authInfo = create(AuthInfoSchema, {
    fee: { gasLimit: 400_000n },
    signerInfos: [{ publicKey: packPublicKey(key), modeInfo, sequence: account.sequence }],
  });
  const digest = sha256(
    aminoSignBytes(body, authInfo.fee, { ...account, chainId: chain.chainId }, chain.registry),
  );
  const hands = forger ? [...signers.slice(0, -1), forger] : signers;
  const signatures = hands.map((name) => signSecp256k1(actorKeys(name).privateKey, digest));
  const raw = create(TxRawSchema, {
    bodyBytes: toBinary(TxBodySchema, body),
    authInfoBytes: toBinary(AuthInfoSchema, authInfo),
    signatures: [toBinary(MultiSignatureSchema, create(MultiSignatureSchema, { signatures }))],
  });
  return toBinary(TxRawSchema, raw);
}
