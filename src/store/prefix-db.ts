import type { ChainedBatch, DatabaseOptions, Level } from "level";
import { type Binary, fromBinary, prefixEnd, toBinary } from "../encoding/binary.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { type Entry, HostFault, type Range } from "./types.ts";

/** On Node, `level` is LevelDB, which has two methods more than its portable type shows. */
export type Database = Level<Uint8Array, Uint8Array> & {
  compactRange(start: Uint8Array, end: Uint8Array): Promise<void>;
  approximateSize(start: Uint8Array, end: Uint8Array): Promise<number>;
};

export type DatabaseTuning = Pick<
  DatabaseOptions<Uint8Array, Uint8Array>,
  "compression" | "cacheSize" | "writeBufferSize" | "blockSize" | "maxOpenFiles" | "maxFileSize"
>;

export interface WriteOptions {
  /** Wait until the disk has the write. */
  readonly sync?: boolean;
}

/** Opens a LevelDB folder, making it if need be. */
export async function openDatabase(path: string, tuning: DatabaseTuning = {}): Promise<Database> {
  const { Level } = await import("level");
  const database = new Level(path, { ...tuning, keyEncoding: "buffer", valueEncoding: "buffer" });
  try {
    await database.open();
  } catch (error) {
    const cause = (error as { cause?: { code?: string } }).cause ?? error;
    if ((cause as { code?: string }).code === "LEVEL_LOCKED") {
      throw new UserError(`${path} is locked: another process is using it. Stop that one first.`);
    }
    throw new UserError(`cannot open the database ${path}: ${messageOf(cause)}`);
  }
  return database as unknown as Database;
}

const noKey = fromBinary("");
const marker = fromBinary("weft compaction marker");

const unusedKeyAfter = (key: Uint8Array): Uint8Array => Buffer.concat([key, Uint8Array.of(0), marker]);

function unusedKeyBefore(key: Uint8Array): Uint8Array {
  const last = key.findLastIndex((byte) => byte > 0);
  return last < 0
    ? noKey
    : Buffer.concat([key.subarray(0, last), Uint8Array.of(key[last] - 1, 0xff), marker]);
}

function fault(error: unknown): never {
  throw new HostFault(`database failure: ${messageOf(error)}`, { cause: error });
}

/** The part of a database whose keys start with a prefix, which callers never see. */
export class PrefixDb {
  readonly database: Database;
  readonly prefix: Binary;

  constructor(parent: Database | PrefixDb, prefix: Binary) {
    if (prefix === "") throw new RangeError("a prefix database needs a prefix that is not empty");
    this.database = parent instanceof PrefixDb ? parent.database : parent;
    this.prefix = parent instanceof PrefixDb ? parent.prefix + prefix : prefix;
  }

  get(key: Binary): Uint8Array | undefined {
    try {
      return this.database.getSync(fullKey(this, key));
    } catch (error) {
      return fault(error);
    }
  }

  put(key: Binary, value: Uint8Array, options: WriteOptions = {}): Promise<void> {
    return this.database.put(fullKey(this, key), value, options).catch(fault);
  }

  delete(key: Binary, options: WriteOptions = {}): Promise<void> {
    return this.database.del(fullKey(this, key), options).catch(fault);
  }

  /** The entries as they were at the first step. An empty or inverted range has none. */
  async *iterate(range: Range & { readonly limit?: number } = {}): AsyncGenerator<Entry> {
    const { reverse = false, limit = Infinity } = range;
    try {
      for await (const [key, value] of this.database.iterator({ ...this.bounds(range), reverse, limit })) {
        yield [toBinary(key).slice(this.prefix.length), value];
      }
    } catch (error) {
      fault(error);
    }
  }

  /** The first entry of a range, or with `reverse` its last. */
  async first(range: Range = {}): Promise<Entry | undefined> {
    for await (const entry of this.iterate({ ...range, limit: 1 })) return entry;
    return undefined;
  }

  /** Deletes a range in key order, not atomically. */
  clear(range: Range = {}): Promise<void> {
    return this.database.clear(this.bounds(range)).catch(fault);
  }

  /** Gives back the disk space of a range's deleted and overwritten entries. */
  async compact(range: Range = {}): Promise<void> {
    const { database } = this;
    const [start, end] = this.closedBounds(range);
    // LevelDB rewrites a file of its deepest level only when a newer one overlaps it. So the latest writes
    // are flushed, and then a key that nobody uses is deleted beyond each end.
    await this.flush();
    for (const key of [unusedKeyBefore(start), unusedKeyAfter(end)]) await database.del(key).catch(fault);
    await database.compactRange(start, end).catch(fault);
  }

  /** Moves the whole database's latest writes from its log to a table file, by compacting nothing. */
  flush(): Promise<void> {
    return this.database.compactRange(noKey, noKey).catch(fault);
  }

  /** Roughly the bytes that a range takes on disk, without the latest writes. */
  size(range: Range = {}): Promise<number> {
    return this.database.approximateSize(...this.closedBounds(range)).catch(fault);
  }

  private bounds({ start = "", end }: Range): { gte: Uint8Array; lt?: Uint8Array } {
    const gte = fullKey(this, start);
    const after = end === undefined ? prefixEnd(this.prefix) : this.prefix + end;
    return after === undefined ? { gte } : { gte, lt: fromBinary(after) };
  }

  private closedBounds(range: Range): [Uint8Array, Uint8Array] {
    // No key follows a prefix made of 0xff bytes, so a very late one stands in.
    const { gte, lt = fullKey(this, "\xff".repeat(256)) } = this.bounds(range);
    return [gte, lt];
  }
}

const fullKey = (part: PrefixDb, key: Binary): Uint8Array => fromBinary(part.prefix + key);

/** Writes to any parts of one database that reach the disk together or not at all. */
export class Batch {
  private readonly batch: ChainedBatch<Database, Uint8Array, Uint8Array>;

  constructor(database: Database) {
    this.batch = database.batch();
  }

  put(part: PrefixDb, key: Binary, value: Uint8Array): void {
    this.batch.put(fullKey(part, key), value);
  }

  delete(part: PrefixDb, key: Binary): void {
    this.batch.del(fullKey(part, key));
  }

  write(options: WriteOptions = {}): Promise<void> {
    return this.batch.write(options).catch(fault);
  }
}
