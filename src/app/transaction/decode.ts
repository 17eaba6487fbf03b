import type { DescMessage, Message, Registry } from "@bufbuild/protobuf";
import { WireType } from "@bufbuild/protobuf/wire";
import { sha256 } from "../../crypto/hashes.ts";
import { typeUrlOf } from "../../encoding/any.ts";
import {
  checkProtobuf,
  decodeChecked,
  FieldScanner,
  resolveTypeUrl,
} from "../../encoding/strict-protobuf.ts";
import { UserError } from "../../encoding/user-error.ts";
import { txDecode } from "../../generated/core/errors.ts";
import {
  type AuthInfo,
  AuthInfoSchema,
  type Fee,
  type TxBody,
  TxBodySchema,
  type TxRaw,
  TxRawSchema,
} from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { NonAtomicSchema } from "../../generated/weft/tx/v1/tx_pb.ts";
import { refuseAs } from "../checks.ts";

export const nonAtomicTypeUrl = typeUrlOf(NonAtomicSchema);

export interface UnpackedMessage {
  readonly typeUrl: string;
  readonly schema: DescMessage;
  readonly message: Message;
}

/** A transaction as its bytes alone describe it. One object serves CheckTx, the proposal and the block. */
export interface Transaction {
  readonly bytes: Uint8Array;
  readonly hash: Uint8Array;
  readonly raw: TxRaw;
  readonly body: TxBody;
  readonly authInfo: AuthInfo;
  readonly fee: Fee;
  readonly gasLimit: number;
  readonly messages: readonly UnpackedMessage[];
  readonly nonAtomic: boolean;
  readonly hasUnknownFields: boolean;
  /** Work that need not be done twice, such as checking a signature, by whoever did it. */
  readonly remembered: Map<object, unknown>;
}

/** No signature covers the outer encoding, so only one form of it may pass. */
function checkCanonical(bytes: Uint8Array): void {
  const scanner = new FieldScanner(bytes);
  for (let previous = 0; scanner.next(); previous = scanner.number) {
    const { number } = scanner;
    if (scanner.wireType !== WireType.LengthDelimited || number > 3) {
      throw new UserError(`unknown field ${number} with wire type ${scanner.wireType} in TxRaw`);
    }
    if (number < previous || (number === previous && number < 3) || !scanner.minimal) {
      throw new UserError("TxRaw must have its fields in order, each with the shortest length");
    }
  }
}

export function decodeTransaction(bytes: Uint8Array, registry: Registry, hash = sha256(bytes)): Transaction {
  return refuseAs(txDecode, () => {
    checkCanonical(bytes);
    const raw = decodeChecked(TxRawSchema, bytes);
    const hasUnknownFields = checkProtobuf(TxBodySchema, raw.bodyBytes, {
      registry,
      tolerate: "non-critical",
    });
    checkProtobuf(AuthInfoSchema, raw.authInfoBytes, { registry, tolerate: "none" });
    const body = decodeChecked(TxBodySchema, raw.bodyBytes);
    const authInfo = decodeChecked(AuthInfoSchema, raw.authInfoBytes);
    const fee = authInfo.fee ?? noFee;
    const messages = body.messages.map(({ typeUrl, value }) => {
      const schema = resolveTypeUrl(registry, typeUrl);
      return { typeUrl, schema, message: decodeChecked(schema, value) };
    });
    return {
      bytes,
      hash,
      raw,
      body,
      authInfo,
      fee,
      gasLimit: Math.min(Number(fee.gasLimit), Number.MAX_SAFE_INTEGER),
      messages,
      nonAtomic: body.extensionOptions.some(({ typeUrl }) => typeUrl === nonAtomicTypeUrl),
      hasUnknownFields,
      remembered: new Map(),
    };
  });
}

const noFee: Fee = { $typeName: "cosmos.tx.v1beta1.Fee", amount: [], gasLimit: 0n, payer: "", granter: "" };
