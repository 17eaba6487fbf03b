// Takes blocks away: the newest to go back in time, the oldest to free the disk.
import { fromBinary } from "@bufbuild/protobuf";
import { toBinary } from "../../encoding/binary.ts";
import { type RetainHeights, StoredBlockSchema } from "../../generated/weft/engine/v1/storage_pb.ts";
import { Batch, type PrefixDb } from "../../store/prefix-db.ts";
import type { Range } from "../../store/types.ts";
import { type BlockRecord, heightOf, transactionHash } from "../block.ts";
import { type BlockStore, decodeTransactions, hashKey } from "./block-store.ts";
import { decodeJson, heightAt, numberKey, numberOfKey, positionOf } from "./layout.ts";

export const dataKinds = ["blocks", "blockResults", "txIndex", "blockIndex"] as const;
export type DataKind = (typeof dataKinds)[number];
export type Heights = Record<DataKind, number>;

const heights = (from: number, to: number): Range => ({ start: numberKey(from), end: numberKey(to) });
const positions = (from: number, to: number): Range => heights(positionOf(from, 0), positionOf(to, 0));

async function deleteRange(batch: Batch, part: PrefixDb, range: Range): Promise<void> {
  for await (const [key] of part.iterate(range)) batch.delete(part, key);
}

async function deleteBlockHashes(batch: Batch, { parts }: BlockStore, range: Range): Promise<void> {
  for await (const [, bytes] of parts.blocks.iterate(range)) {
    batch.delete(
      parts.blockHashes,
      toBinary((fromBinary(StoredBlockSchema, bytes) as BlockRecord).meta.blockId.hash),
    );
  }
}

async function deleteTransactionHashes(batch: Batch, { parts }: BlockStore, range: Range): Promise<void> {
  for await (const [page, bytes] of parts.transactions.iterate(range)) {
    for (const key of decodeTransactions(bytes).map(transactionHash).map(hashKey)) {
      // A transaction that failed may have been sent again, and the hash then leads to its later block.
      const position = parts.transactionHashes.get(key);
      if (position && heightAt(decodeJson(position)) === heightAt(numberOfKey(page)))
        batch.delete(parts.transactionHashes, key);
    }
  }
}

/** What two kinds of data share goes when neither needs it. */
const spanOf = (from: Heights, to: Heights, ...kinds: DataKind[]): [number, number] => [
  Math.min(...kinds.map((kind) => from[kind])),
  Math.min(...kinds.map((kind) => to[kind])),
];

/** The keys for some heights, in each part that is ordered by height. */
function orderedRanges({ parts }: BlockStore, from: Heights, to: Heights): [PrefixDb, Range][] {
  return [
    [parts.blocks, heights(from.blocks, to.blocks)],
    [parts.transactionCounts, heights(from.txIndex, to.txIndex)],
    [parts.transactions, positions(...spanOf(from, to, "blocks", "txIndex"))],
    [parts.results, positions(...spanOf(from, to, "blockResults", "txIndex"))],
    [parts.blockResults, heights(...spanOf(from, to, "blockResults", "blockIndex"))],
  ];
}

/** One write that deletes all that is held for the heights from `from` up to, but without, `to`. */
async function deleteHeights(store: BlockStore, from: Heights, to: Heights): Promise<Batch> {
  const batch = new Batch(store.database);
  await Promise.all([
    ...orderedRanges(store, from, to).map(([part, range]) => deleteRange(batch, part, range)),
    deleteBlockHashes(batch, store, heights(from.blocks, to.blocks)),
    deleteTransactionHashes(batch, store, positions(from.txIndex, to.txIndex)),
    store.transactionIndex.deleteSegments(batch, from.txIndex, to.txIndex),
    store.blockIndex.deleteSegments(batch, from.blockIndex, to.blockIndex),
  ]);
  return batch;
}

export const eachKind = (height: (kind: DataKind) => number): Heights =>
  Object.fromEntries(dataKinds.map((kind) => [kind, height(kind)])) as Heights;

function capAt(retain: RetainHeights, height: bigint): void {
  for (const kind of dataKinds) if (retain[kind] > height) retain[kind] = height;
}

/** Makes an earlier block the tip again. */
export async function truncate(store: BlockStore, block: BlockRecord): Promise<void> {
  const height = heightOf(block);
  const end = store.height + 1;
  store.publish(block);
  const batch = await deleteHeights(
    store,
    eachKind(() => height + 1),
    eachKind(() => end),
  );
  // No retain height may stand above the tip, or the blocks that follow would be pruned unasked.
  capAt(store.pruning.lowest, BigInt(height + 1));
  capAt(store.pruning.companion, BigInt(height));
  store.pruning.application = 0n;
  store.savePruning(batch);
  await batch.write({ sync: true });
  const indexes = [store.transactionIndex, store.blockIndex];
  if (indexes.some(({ written }) => written > height)) await store.rebuildRecentIndex();
  else for (const index of indexes) index.forgetAbove(height);
}

/** Raises the lowest heights, and deletes what lies below them. */
export async function prune(store: BlockStore, to: Heights): Promise<void> {
  const batch = await deleteHeights(
    store,
    eachKind((kind) => store.lowest(kind)),
    to,
  );
  for (const kind of dataKinds) store.pruning.lowest[kind] = BigInt(to[kind]);
  store.savePruning(batch);
  await batch.write();
}

/** Gives the space of pruned heights back to the disk. LevelDB alone would not revisit those keys. */
export async function compactPruned(store: BlockStore): Promise<void> {
  const [start, lowest] = [eachKind(() => 0), eachKind((kind) => store.lowest(kind))];
  for (const [part, range] of orderedRanges(store, start, lowest)) await part.compact(range);
}
