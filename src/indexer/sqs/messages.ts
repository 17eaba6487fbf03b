import type { JsonObject, JsonValue } from "@bufbuild/protobuf";
import { encodeBech32 } from "../../encoding/address.ts";
import { fromBinary, toBase64, toHex, toUpperHex } from "../../encoding/binary.ts";
import { timeJson } from "../../engine/rpc/json.ts";
import {
  type Event,
  ExecTxResultSchema,
  type RequestFinalizeBlock,
  type ResponseFinalizeBlock,
} from "../../generated/tendermint/abci/types_pb.ts";
import type { StateChange } from "../../store/types.ts";
import type { Ledger } from "../ledger.ts";
import { attributesJson, describeTransaction } from "../stream/transaction.ts";

export interface Message {
  readonly type: string;
  readonly data: JsonValue;
}

const eventJson = (event: Event): JsonValue => ({ type: event.type, attributes: attributesJson(event) });

export function* blockMessages(
  { chain, identity, tools }: Ledger,
  request: RequestFinalizeBlock,
  response: ResponseFinalizeBlock,
): Generator<Message> {
  const time = timeJson(request.time);
  const proposerAddress = encodeBech32(`${identity.prefix}valcons`, request.proposerAddress);
  const events = response.events.map(eventJson);
  const txCount = request.txs.length;
  yield { type: "block", data: { hash: toUpperHex(request.hash), time, txCount, proposerAddress, events } };
  for (const [index, bytes] of request.txs.entries()) {
    const { hash, tx, signers } = describeTransaction(bytes, chain.registry);
    const result = tools.message(ExecTxResultSchema, response.txResults[index]);
    yield { type: "tx", data: { hash, time, tx, signers, result } };
  }
}

interface DecodedChange extends JsonObject {
  readonly module: string;
  readonly collection: string | null;
  readonly key: JsonValue;
  readonly value: JsonValue;
}

function decodeChange({ chain, tools }: Ledger, { store, key, value }: StateChange): DecodedChange {
  const { name: module = store, state } =
    chain.modules.find(({ definition }) => definition.state?.name === store)?.definition ?? {};
  const found = state?.collectionOf(key);
  try {
    if (found) {
      const { name: collection, keyCodec, valueCodec } = found;
      const decoded = value ? valueCodec.json(valueCodec.decode(value), tools) : null;
      return { module, collection, key: keyCodec.json(found.decodeKey(key), tools), value: decoded };
    }
  } catch {
    // What its collection cannot read goes out raw.
  }
  return { module, collection: null, key: toHex(fromBinary(key)), value: value ? toBase64(value) : null };
}

export function changeMessage(ledger: Ledger, change: StateChange): Message {
  const decoded = decodeChange(ledger, change);
  const { module, collection, key, value } = decoded;
  const name = `${module}/${collection}`;
  if (name === "bank/balances") {
    const [address, denom] = key as string[];
    return { type: "account-balance", data: { address, balance: value ?? "0", denom } };
  }
  if (name === "bank/supply") return { type: "supply", data: { denom: key, amount: value ?? "0" } };
  if (name === "auth/accounts" && value) return { type: "account", data: value };
  if (collection === "params" && value)
    return { type: "module-params", data: { moduleName: module, params: value } };
  return { type: "state-change", data: decoded };
}
