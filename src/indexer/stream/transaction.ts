import { fromBinary, type JsonValue, type Registry } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { namedSigners } from "../../app/transaction/signers.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { toUpperHex } from "../../encoding/binary.ts";
import { openAny } from "../../encoding/open-any.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { TxSchema } from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import type { Event } from "../../generated/tendermint/abci/types_pb.ts";

export interface DescribedTransaction {
  readonly hash: string;
  readonly memo: string | null;
  readonly signers: string[];
  readonly tx: JsonValue;
}

/** A block may hold any bytes, so what cannot be decoded is null. */
export function describeTransaction(bytes: Uint8Array, registry: Registry): DescribedTransaction {
  const hash = toUpperHex(sha256(bytes));
  const signersOf = (any: Any): string[] => {
    const { desc, message } = openAny(any, registry);
    return namedSigners(desc, message);
  };
  try {
    const transaction = fromBinary(TxSchema, bytes);
    const { messages = [], memo = "" } = transaction.body ?? {};
    const named = [...messages.flatMap(signersOf), transaction.authInfo?.fee?.payer ?? ""];
    const signers = [...new Set(named.filter(Boolean).map((address) => address.toLowerCase()))];
    return { hash, memo, signers, tx: toProtoJson(TxSchema, transaction, registry) };
  } catch {
    return { hash, memo: null, signers: [], tx: null };
  }
}

export const attributesJson = ({ attributes }: Event): JsonValue =>
  attributes.map(({ key, value }) => ({ key, value }));
