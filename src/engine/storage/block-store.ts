import { join } from "node:path";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { LRUCache } from "lru-cache";
import { type Binary, toBinary as toKey } from "../../encoding/binary.ts";
import {
  type ExecTxResult,
  type ResponseFinalizeBlock,
  ResponseFinalizeBlockSchema,
} from "../../generated/tendermint/abci/types_pb.ts";
import { DataSchema } from "../../generated/tendermint/types/types_pb.ts";
import {
  type PruningState,
  PruningStateSchema,
  type RetainHeights,
  StoredBlockSchema,
} from "../../generated/weft/engine/v1/storage_pb.ts";
import { Batch, type Database, openDatabase, type PrefixDb } from "../../store/prefix-db.ts";
import { type BlockRecord, encodeTransactions, heightOf } from "../block.ts";
import { EventIndex } from "./event-index.ts";
import {
  decodeJson,
  decodeResults,
  encodeJson,
  encodeResults,
  heightAt,
  indexAt,
  type Layout,
  layout,
  numberKey,
  numberOfKey,
  type Position,
  pageLength,
  positionOf,
} from "./layout.ts";

export interface CommittedBlock {
  readonly block: BlockRecord;
  readonly transactions: readonly Uint8Array[];
  /** Of the transactions, in upper-case hex. */
  readonly hashes: readonly string[];
  readonly response: ResponseFinalizeBlock;
}

export interface StoredTransaction {
  readonly bytes: Uint8Array;
  readonly result: ExecTxResult;
}

export interface StoreOptions {
  readonly indexed: boolean;
  readonly keepsResults: boolean;
}

export const blockStorePath = (directory: string): string => join(directory, "blocks.db");

export const hashKey = (hex: string): Binary => Buffer.from(hex, "hex").toString("latin1");

/** Blocks, their results and their indexes, in one database. */
export class BlockStore {
  readonly database: Database;
  readonly parts: Layout;
  readonly options: StoreOptions;
  readonly transactionIndex: EventIndex;
  readonly blockIndex: EventIndex;
  readonly pruning: PruningState & { readonly lowest: RetainHeights; readonly companion: RetainHeights };
  /** The last block that the application has committed too. Nothing above it is served. */
  tip?: BlockRecord;
  /** Neighbours in a search's answer mostly share a page. */
  private readonly recentPages = new LRUCache<Position, StoredTransaction[]>({ max: 4 });

  private constructor(database: Database, options: StoreOptions) {
    this.database = database;
    this.options = options;
    this.parts = layout(database);
    this.transactionIndex = new EventIndex(this.parts.transactionEvents);
    this.blockIndex = new EventIndex(this.parts.blockEvents);
    const stored = this.parts.pruning.get("");
    const pruning = stored
      ? fromBinary(PruningStateSchema, stored)
      : create(PruningStateSchema, { lowest: {}, companion: {} });
    this.pruning = pruning as BlockStore["pruning"];
  }

  static async open(directory: string, options: StoreOptions): Promise<BlockStore> {
    const store = new BlockStore(
      await openDatabase(blockStorePath(directory), { writeBufferSize: 16 << 20 }),
      options,
    );
    const last = await store.parts.blocks.first({ reverse: true });
    store.tip = last && (fromBinary(StoredBlockSchema, last[1]) as BlockRecord);
    await store.rebuildRecentIndex();
    return store;
  }

  get height(): number {
    return this.tip ? heightOf(this.tip) : 0;
  }

  /** The lowest height at which one kind of data is still served. */
  lowest(kind: "blocks" | "blockResults" | "txIndex" | "blockIndex"): number {
    return Number(this.pruning.lowest[kind]);
  }

  savePruning(batch: Batch): void {
    batch.put(this.parts.pruning, "", toBinary(PruningStateSchema, this.pruning));
  }

  /** Puts a block on the disk, in one synced write. `publish` then shows it. */
  save({ block, transactions, hashes, response }: CommittedBlock): Promise<void> {
    const { parts, options } = this;
    const batch = new Batch(this.database);
    const height = heightOf(block);
    const key = numberKey(height);
    if (!this.tip) {
      const first = BigInt(height);
      Object.assign(this.pruning.lowest, {
        blocks: first,
        blockResults: first,
        txIndex: first,
        blockIndex: first,
      });
      this.savePruning(batch);
    }
    batch.put(parts.blocks, key, toBinary(StoredBlockSchema, block));
    batch.put(parts.blockHashes, toKey(block.meta.blockId.hash), encodeJson(height));
    // The indexes are rebuilt from the results, and `tx` serves them.
    const keepsResults = options.keepsResults || options.indexed;
    if (keepsResults)
      batch.put(
        parts.blockResults,
        key,
        toBinary(ResponseFinalizeBlockSchema, { ...response, txResults: [] }),
      );
    for (let first = 0; first < transactions.length; first += pageLength) {
      const page = numberKey(positionOf(height, first));
      batch.put(parts.transactions, page, encodeTransactions(transactions.slice(first, first + pageLength)));
      if (keepsResults)
        batch.put(parts.results, page, encodeResults(response.txResults.slice(first, first + pageLength)));
    }
    if (options.indexed && hashes.length > 0) {
      batch.put(parts.transactionCounts, key, encodeJson(hashes.length));
      for (const [index, hash] of hashes.entries()) {
        batch.put(parts.transactionHashes, hashKey(hash), encodeJson(positionOf(height, index)));
      }
    }
    const written = batch.write({ sync: true });
    // Indexed while the disk works. Searches stop at the tip, so they do not see it yet.
    if (options.indexed) {
      this.blockIndex.add(height, 0, response.events);
      for (const [index, { events }] of response.txResults.entries())
        this.transactionIndex.add(height, index, events);
    }
    return written;
  }

  publish(block: BlockRecord): void {
    this.tip = block;
    this.recentPages.clear();
  }

  async settleIndexes(): Promise<void> {
    if (!this.options.indexed) return;
    await this.transactionIndex.settle(this.height);
    await this.blockIndex.settle(this.height);
  }

  async rebuildRecentIndex(): Promise<void> {
    const { transactionIndex, blockIndex, parts } = this;
    await Promise.all([transactionIndex.reset(), blockIndex.reset()]);
    if (!this.options.indexed) return;
    const from = Math.max(transactionIndex.written + 1, this.lowest("txIndex"));
    for await (const [key, bytes] of parts.results.iterate({ start: numberKey(positionOf(from, 0)) })) {
      const first = numberOfKey(key);
      if (indexAt(first) === 0) await transactionIndex.settle(heightAt(first) - 1);
      for (const [offset, { events }] of decodeResults(bytes).entries()) {
        transactionIndex.add(heightAt(first), indexAt(first) + offset, events);
      }
    }
    const start = numberKey(Math.max(blockIndex.written + 1, this.lowest("blockIndex")));
    for await (const [key, bytes] of parts.blockResults.iterate({ start })) {
      blockIndex.add(numberOfKey(key), 0, fromBinary(ResponseFinalizeBlockSchema, bytes).events);
      await blockIndex.settle(numberOfKey(key));
    }
  }

  block(height: number): BlockRecord | undefined {
    if (height === this.height) return this.tip;
    const served = height >= this.lowest("blocks") && height < this.height;
    const bytes = served ? this.parts.blocks.get(numberKey(height)) : undefined;
    return bytes && (fromBinary(StoredBlockSchema, bytes) as BlockRecord);
  }

  blockByHash(hash: Uint8Array): BlockRecord | undefined {
    const height = this.parts.blockHashes.get(toKey(hash));
    return height && this.block(decodeJson(height));
  }

  private pages<Item>(part: PrefixDb, height: number, decode: (bytes: Uint8Array) => Item[]): Item[] {
    const items: Item[] = [];
    while (items.length % pageLength === 0) {
      const bytes = part.get(numberKey(positionOf(height, items.length)));
      if (!bytes) break;
      items.push(...decode(bytes));
    }
    return items;
  }

  transactions(height: number): Uint8Array[] {
    return this.pages(this.parts.transactions, height, decodeTransactions);
  }

  response(height: number): ResponseFinalizeBlock | undefined {
    const bytes = this.parts.blockResults.get(numberKey(height));
    if (!bytes) return undefined;
    return {
      ...fromBinary(ResponseFinalizeBlockSchema, bytes),
      txResults: this.pages(this.parts.results, height, decodeResults),
    };
  }

  /** Where the index has the transaction with this hash. */
  find(hash: Uint8Array): Position | undefined {
    const bytes = this.parts.transactionHashes.get(toKey(hash));
    const position = bytes && decodeJson<Position>(bytes);
    if (position === undefined) return undefined;
    return heightAt(position) >= this.lowest("txIndex") && heightAt(position) <= this.height
      ? position
      : undefined;
  }

  transaction(position: Position): StoredTransaction | undefined {
    const first = position - (position % pageLength);
    let page = this.recentPages.get(first);
    if (!page) {
      const [transactions, results] = [this.parts.transactions, this.parts.results].map((part) =>
        part.get(numberKey(first)),
      );
      if (!transactions || !results) return undefined;
      const all = decodeTransactions(transactions);
      page = decodeResults(results).map((result, index) => ({ bytes: all[index], result }));
      this.recentPages.set(first, page);
    }
    return page[position - first];
  }
}

export const decodeTransactions = (bytes: Uint8Array): Uint8Array[] => fromBinary(DataSchema, bytes).txs;
