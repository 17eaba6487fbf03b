import { create, fromBinary, type MessageInitShape } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { asMultisig, combineSignatures, type Signature, singleMode } from "../../client/multisig.ts";
import { addressBytesOf, verifies } from "../../client/public-key.ts";
import {
  type CompleteTx,
  type Seat,
  type SignModeName,
  signBytesOf,
  signModes,
  txSigners,
  withSignatures,
} from "../../client/transaction.ts";
import { equalBytes } from "../../encoding/binary.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { UserError } from "../../encoding/user-error.ts";
import { MultiSignatureSchema } from "../../generated/cosmos/crypto/multisig/v1beta1/multisig_pb.ts";
import {
  type SignatureDescriptor_DataSchema,
  SignatureDescriptorsSchema,
} from "../../generated/cosmos/tx/signing/v1beta1/descriptors_pb.ts";
import { printDocument } from "../output.ts";
import { readAddress } from "../session.ts";
import type { TxSession } from "../tx-session.ts";
import { readMessageFile, readTxFile } from "./file.ts";

type SignedSeat = Seat & Signature & { publicKey: Any };
type Data = MessageInitShape<typeof SignatureDescriptor_DataSchema>;

/** The transaction's signers, and the address among them that has these bytes. */
function placeOf(session: TxSession, tx: CompleteTx, addressBytes: Uint8Array, name: string) {
  const signers = txSigners(tx, session.registry);
  const index = signers.findIndex((text) =>
    equalBytes(readAddress(text)?.bytes ?? new Uint8Array(), addressBytes),
  );
  if (index < 0)
    throw new UserError(`${name} is not a signer of this transaction, which needs ${signers.join(" and ")}`);
  return { signers, index, address: signers[index] };
}

/** Adds a signature in its signer's place, so that several signers may sign in any order. */
function addSignature(session: TxSession, tx: CompleteTx, seat: SignedSeat): CompleteTx {
  const indexOf = ({ publicKey }: Seat) =>
    publicKey ? placeOf(session, tx, addressBytesOf(publicKey), "the key of an earlier signature").index : 0;
  const earlier = session.flags.overwrite
    ? []
    : tx.authInfo.signerInfos.map((info, index) => ({ ...info, signature: tx.signatures[index] }));
  const seats = [...earlier.filter((other) => indexOf(other) !== indexOf(seat)), seat];
  return withSignatures(
    tx,
    seats.sort((left, right) => indexOf(left) - indexOf(right)),
  );
}

function describe({ modeInfo: { sum }, signature }: Signature): Data {
  if (sum.case !== "multi") return { sum: { case: "single", value: { mode: sum.value?.mode, signature } } };
  const parts = fromBinary(MultiSignatureSchema, signature).signatures;
  const signatures = sum.value.modeInfos.map((modeInfo, index) =>
    describe({ modeInfo, signature: parts[index] }),
  );
  return { sum: { case: "multi", value: { bitarray: sum.value.bitarray, signatures } } };
}

function printSignature(session: TxSession, seat: SignedSeat): void {
  const signatures = [{ publicKey: seat.publicKey, sequence: seat.sequence, data: describe(seat) }];
  const document = create(SignatureDescriptorsSchema, { signatures });
  printDocument(
    toProtoJson(SignatureDescriptorsSchema, document, session.registry),
    session.flags.outputDocument,
  );
}

export async function sign(session: TxSession, [path]: string[]): Promise<void> {
  const { flags, registry } = session;
  const tx = readTxFile(session, path);
  const signer = await session.signer(await session.sender(), "--from");
  const owner = flags.multisig
    ? readAddress(await session.address(flags.multisig, "--multisig"))?.bytes
    : undefined;
  const { signers, address } = placeOf(
    session,
    tx,
    owner ?? signer.addressBytes,
    owner ? "--multisig" : "--from",
  );
  // A direct signature covers every signer's key, mode and sequence, which are not yet known.
  const isShared = Boolean(owner) || signers.length > 1;
  const mode: SignModeName = flags.signMode ?? (isShared ? "amino-json" : "direct");
  if (isShared && mode === "direct")
    throw new UserError("signers who sign apart need --sign-mode amino-json");
  const account = await session.account(address, tx);
  const seat = {
    publicKey: signer.publicKey,
    sequence: account.sequence,
    modeInfo: singleMode(signModes[mode]),
  };
  const bytes = signBytesOf(withSignatures(tx, [seat]), account, {
    chainId: await session.chainId(),
    mode,
    registry,
  });
  const signed = { ...seat, signature: signer.sign(bytes) };
  if (owner || flags.signatureOnly) printSignature(session, signed);
  else session.printTx(addSignature(session, tx, signed));
}

export async function multisign(session: TxSession, [path, name, ...files]: string[]): Promise<void> {
  const tx = readTxFile(session, path);
  const key = await (await session.keys()).require(name, "name");
  const publicKey = await key.publicKey();
  const multisig = asMultisig(publicKey);
  if (!multisig)
    throw new UserError(`name: ${key.name} is not a multisig key; make one with "keys add --multisig"`);
  const account = await session.account(placeOf(session, tx, key.addressBytes, key.name).address, tx);
  const chainId = await session.chainId();
  const bytes = signBytesOf(tx, account, { chainId, mode: "amino-json", registry: session.registry });
  const signatures = multisig.publicKeys.map((): Uint8Array | undefined => undefined);
  for (const file of files) {
    for (const { publicKey: member, data } of readMessageFile(session, SignatureDescriptorsSchema, file)
      .signatures) {
      const index = multisig.publicKeys.findIndex(({ value }) => member && equalBytes(value, member.value));
      if (index < 0) throw new UserError(`${file}: the signer is not a member of ${key.name}`);
      if (
        data?.sum.case !== "single" ||
        !verifies(multisig.publicKeys[index], bytes, data.sum.value.signature)
      ) {
        const place = `chain ${chainId}, account number ${account.accountNumber} and sequence ${account.sequence}`;
        throw new UserError(`${file}: this is no amino-json signature of this transaction for ${place}`);
      }
      signatures[index] = data.sum.value.signature;
    }
  }
  const count = signatures.filter(Boolean).length;
  if (count < multisig.threshold)
    throw new UserError(`${key.name} needs ${multisig.threshold} members' signatures, and has ${count}`);
  const seat = { publicKey, sequence: account.sequence, ...combineSignatures(signatures) };
  if (session.flags.signatureOnly) printSignature(session, seat);
  else session.printTx(addSignature(session, tx, seat));
}
