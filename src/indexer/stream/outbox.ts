import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import * as binary from "../../encoding/binary.ts";
import { type StoreKVPair, StoreKVPairSchema } from "../../generated/cosmos/store/v1beta1/listening_pb.ts";
import { type Cursor, CursorSchema, OutboxRecordSchema } from "../../generated/weft/index/v1/storage_pb.ts";
import type { Batch, PrefixDb } from "../../store/prefix-db.ts";
import type { RootStore } from "../../store/root-store.ts";
import type { StateChange } from "../../store/types.ts";
import { isOnChain } from "./position.ts";
import type { Commit } from "./sink.ts";

const keyOf = (height: number | bigint): binary.Binary => binary.uint64ToBinary(BigInt(height));

export const pairOf = ({ store, key, value }: StateChange): StoreKVPair =>
  create(StoreKVPairSchema, { storeKey: store, delete: !value, key: binary.fromBinary(key), value });

const changeOf = (pair: StoreKVPair): StateChange => ({
  store: pair.storeKey,
  key: binary.toBinary(pair.key),
  value: pair.delete ? undefined : pair.value,
});

/** The blocks that some sink has yet to take, and the sinks' cursors. */
export class Outbox {
  readonly #records: PrefixDb;
  readonly #cursors: PrefixDb;
  /** No record lies at or below this height. */
  #trimmed = 0;
  #trimming: Promise<void> = Promise.resolve();

  constructor(private readonly store: RootStore) {
    this.#records = store.sideRecords("outbox");
    this.#cursors = store.sideRecords("cursors");
  }

  add(batch: Batch, { position, parent, bytes, changes }: Commit): void {
    const record = create(OutboxRecordSchema, { position, parent, block: bytes });
    record.changes = changes.map(pairOf);
    batch.put(this.#records, keyOf(position.height), toBinary(OutboxRecordSchema, record));
  }

  /** The first record above a height whose block has not been undone. */
  async after(height: number | bigint): Promise<Commit | undefined> {
    const range = { start: keyOf(BigInt(height) + 1n), end: keyOf(this.store.version + 1) };
    for (;;) {
      const found = await this.#records.first(range);
      if (!found) return undefined;
      const { position, parent, block, changes } = fromBinary(OutboxRecordSchema, found[1]);
      if (position && parent && isOnChain(this.store, position))
        return { position, parent, bytes: block, changes: changes.map(changeOf) };
      range.start = `${found[0]}\0`;
    }
  }

  /** Drops the records up to a height. */
  trim(height: number): Promise<void> {
    if (height <= this.#trimmed) return this.#trimming;
    const range = { start: keyOf(this.#trimmed), end: keyOf(height + 1) };
    this.#trimmed = height;
    this.#trimming = this.#trimming.then(() => this.#records.clear(range));
    return this.#trimming;
  }

  /** Drops the records above a height, before any of those heights is written again. */
  async truncate(height: number): Promise<void> {
    this.#trimmed = Math.min(this.#trimmed, height);
    await this.#trimming;
    await this.#records.clear({ start: keyOf(height + 1) });
  }

  cursor(name: string): Cursor | undefined {
    const bytes = this.#cursors.get(name);
    return bytes && fromBinary(CursorSchema, bytes);
  }

  /** It need not reach the disk at once: a cursor that a crash sets back only repeats blocks. */
  saveCursor(name: string, cursor: Omit<Cursor, "$typeName">): Promise<void> {
    return this.#cursors.put(name, toBinary(CursorSchema, create(CursorSchema, cursor)));
  }
}
