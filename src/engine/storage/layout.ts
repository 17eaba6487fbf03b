// The parts of blocks.db, and the encodings of their keys and values. See specs/node/producer.md.
import {
  type Binary,
  binaryToUint64,
  fromUtf8,
  toBase64,
  toUtf8,
  uint64ToBinary,
} from "../../encoding/binary.ts";
import type { Event, ExecTxResult } from "../../generated/tendermint/abci/types_pb.ts";
import { type Database, PrefixDb } from "../../store/prefix-db.ts";

export function layout(database: Database) {
  const part = (prefix: string): PrefixDb => new PrefixDb(database, prefix);
  return {
    blocks: part("b"),
    blockHashes: part("x"),
    transactions: part("d"),
    results: part("r"),
    blockResults: part("e"),
    transactionHashes: part("h"),
    transactionCounts: part("n"),
    transactionEvents: part("T"),
    blockEvents: part("B"),
    pruning: part("p"),
  };
}

export type Layout = ReturnType<typeof layout>;

/** Transactions and results are stored this many to a key: few writes, and little to read for one of them. */
export const pageLength = 32;

/** A transaction's height and index as one number, which sorts as they do. */
export type Position = number;
export const mostTransactions = 2 ** 20;
export const positionOf = (height: number, index: number): Position => height * mostTransactions + index;
export const heightAt = (position: Position): number => Math.floor(position / mostTransactions);
export const indexAt = (position: Position): number => position % mostTransactions;

export const numberKey = (value: number): Binary => uint64ToBinary(BigInt(value));
export const numberOfKey = (key: Binary): number => Number(binaryToUint64(key));

export const encodeJson = (value: unknown): Uint8Array => toUtf8(JSON.stringify(value));
export const decodeJson = <Value>(bytes: Uint8Array): Value => JSON.parse(fromUtf8(bytes));

/** An event's type, then for each attribute its key, its value and 1 if it is indexed. */
type StoredEvent = (string | number)[];
type StoredResult = [
  code: number,
  data: string,
  log: string,
  info: string,
  gasWanted: string,
  gasUsed: string,
  codespace: string,
  events: StoredEvent[],
];

function storedEvent({ type, attributes }: Event): StoredEvent {
  const stored: StoredEvent = [type];
  for (const { key, value, index } of attributes) stored.push(key, value, index ? 1 : 0);
  return stored;
}

function restoredEvent(stored: StoredEvent): Event {
  const event: Event = { $typeName: "tendermint.abci.Event", type: stored[0] as string, attributes: [] };
  for (let at = 1; at < stored.length; at += 3) {
    const [key, value] = [stored[at] as string, stored[at + 1] as string];
    event.attributes.push({
      $typeName: "tendermint.abci.EventAttribute",
      key,
      value,
      index: stored[at + 2] === 1,
    });
  }
  return event;
}

/** JSON, because V8 writes a result's many short strings far faster than a protobuf library can. */
export function encodeResults(results: readonly ExecTxResult[]): Uint8Array {
  return encodeJson(
    results.map(({ code, data, log, info, gasWanted, gasUsed, codespace, events }): StoredResult => {
      return [
        code,
        toBase64(data),
        log,
        info,
        `${gasWanted}`,
        `${gasUsed}`,
        codespace,
        events.map(storedEvent),
      ];
    }),
  );
}

export function decodeResults(bytes: Uint8Array): ExecTxResult[] {
  return decodeJson<StoredResult[]>(bytes).map(
    ([code, data, log, info, gasWanted, gasUsed, codespace, events]) => ({
      $typeName: "tendermint.abci.ExecTxResult",
      code,
      data: Buffer.from(data, "base64"),
      log,
      info,
      gasWanted: BigInt(gasWanted),
      gasUsed: BigInt(gasUsed),
      codespace,
      events: events.map(restoredEvent),
    }),
  );
}
