import type { Registry } from "@bufbuild/protobuf";
import type { Row } from "../../app/projection.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { toUpperHex } from "../../encoding/binary.ts";
import { timeFromWire } from "../../encoding/time.ts";
import { formatTime } from "../../encoding/time-text.ts";
import type { Event } from "../../generated/tendermint/abci/types_pb.ts";
import { decodeBlock } from "../stream/history.ts";
import { attributesJson, describeTransaction } from "../stream/transaction.ts";
import { type Replacement, rowText } from "./rows.ts";

export const historyTables = ["blocks", "transactions", "events"];

const addition = (table: string, row: Row): Replacement => ({ table, rows: [rowText(row)] });

/** A block's rows in the history tables. `appHash` stands in where an engine's results lack it. */
export function* blockRows(
  bytes: Uint8Array,
  chain: { readonly registry: Registry; readonly prefix: string },
  appHash?: Uint8Array,
): Generator<Replacement> {
  const { request, response } = decodeBlock(bytes);
  const height = Number(request.height);
  const eventRows = (events: Event[], tx_index: number | null): Replacement => ({
    table: "events",
    rows: events.map((event, event_index) =>
      rowText({ height, tx_index, event_index, type: event.type, attributes: attributesJson(event) }),
    ),
  });

  yield addition("blocks", {
    height,
    hash: toUpperHex(request.hash),
    time: formatTime(timeFromWire(request.time)),
    proposer: encodeBech32(`${chain.prefix}valcons`, request.proposerAddress),
    app_hash: toUpperHex(appHash ?? response.appHash),
    tx_count: request.txs.length,
  });
  yield eventRows(response.events, null);
  for (const [tx_index, transaction] of request.txs.entries()) {
    const { code, codespace, log, gasWanted, gasUsed, events } = response.txResults[tx_index];
    const result = { code, codespace, log, gas_wanted: `${gasWanted}`, gas_used: `${gasUsed}` };
    yield addition("transactions", {
      height,
      tx_index,
      ...result,
      ...describeTransaction(transaction, chain.registry),
    });
    yield eventRows(events, tx_index);
  }
}
