import type { Binary } from "../encoding/binary.ts";
import { BoundedCache } from "./bounded-cache.ts";
import { Gaps } from "./gaps.ts";
import { type SortedWrites, withWrite, writesIn } from "./sorted-writes.ts";
import type { Entry, MultiStore, Range, Store } from "./types.ts";

/** One store's buffered writes, in no order. A null value is a deletion. */
export type Writes = ReadonlyMap<Binary, Uint8Array | null>;

export interface BranchOptions {
  /** For a long-lived branch, such as a block's, whose parent does not change under it. */
  readonly rememberReads?: boolean;
}

const rememberedBytes = 8 * 2 ** 20;

/** Buffers writes over a parent. Dropping the branch undoes them. */
export class Branch implements MultiStore {
  private readonly stores = new Map<string, BranchStore>();

  constructor(
    private readonly parent: MultiStore,
    private readonly options?: BranchOptions,
  ) {}

  store(name: string): Store {
    let store = this.stores.get(name);
    if (!store) {
      store = new BranchStore(this.parent.store(name), this.options?.rememberReads === true);
      this.stores.set(name, store);
    }
    return store;
  }

  /** Moves the writes to the parent. The branch stays usable. */
  write(): void {
    for (const store of this.stores.values()) store.flush();
  }

  /** The stores that have writes. */
  *writes(): Iterable<readonly [store: string, writes: Writes]> {
    for (const [name, { writes }] of this.stores) if (writes) yield [name, writes];
  }
}

class BranchStore implements Store {
  writes: Map<Binary, Uint8Array | null> | undefined;
  private sorted: SortedWrites | undefined;
  /** The keys written since `sorted` was brought up to date; kept only once someone has iterated. */
  private unsorted: Set<Binary> | undefined;
  private readonly reads: BoundedCache<Uint8Array | null> | undefined;
  private readonly gaps: Gaps | undefined;

  constructor(
    private readonly parent: Store,
    rememberReads: boolean,
  ) {
    this.reads = rememberReads ? new BoundedCache(rememberedBytes) : undefined;
    this.gaps = rememberReads ? new Gaps() : undefined;
  }

  get(key: Binary): Uint8Array | undefined {
    const written = this.writes?.get(key);
    if (written !== undefined) return written ?? undefined;
    const remembered = this.reads?.get(key);
    if (remembered !== undefined) return remembered ?? undefined;
    const value = this.parent.get(key);
    this.reads?.set(key, value ?? null);
    return value;
  }

  has(key: Binary): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Binary, value: Uint8Array): void {
    if (key === "") throw new RangeError("a store key cannot be empty");
    this.record(key, value);
    this.gaps?.fill(key);
  }

  delete(key: Binary): void {
    this.record(key, null);
  }

  iterate(range: Range = {}): IterableIterator<Entry> {
    return this.gaps?.iterate(range, (rest) => this.merged(rest)) ?? this.merged(range);
  }

  flush(): void {
    if (!this.writes) return;
    for (const [key, value] of this.writes) {
      if (value) this.parent.set(key, value);
      else this.parent.delete(key);
    }
    this.writes = this.sorted = this.unsorted = undefined;
    this.reads?.clear();
  }

  private merged(range: Range): IterableIterator<Entry> {
    const below = this.parent.iterate(range);
    const sorted = this.sort();
    return sorted ? merge(below, writesIn(sorted, range), range.reverse === true) : below;
  }

  private record(key: Binary, value: Uint8Array | null): void {
    this.writes ??= new Map();
    this.writes.set(key, value);
    this.unsorted?.add(key);
  }

  private sort(): SortedWrites | undefined {
    if (!this.writes || this.unsorted?.size === 0) return this.sorted;
    for (const key of this.unsorted ?? this.writes.keys()) {
      this.sorted = withWrite(this.sorted, key, this.writes.get(key) ?? null);
    }
    this.unsorted = new Set();
    return this.sorted;
  }
}

function* merge(
  below: Iterator<Entry>,
  above: Iterator<SortedWrites>,
  reverse: boolean,
): IterableIterator<Entry> {
  let entry: Entry | undefined = below.next().value;
  for (let step = above.next(); !step.done; step = above.next()) {
    const { key, value } = step.value;
    for (; entry && (reverse ? entry[0] > key : entry[0] < key); entry = below.next().value) yield entry;
    if (value) yield [key, value];
    if (entry?.[0] === key) entry = below.next().value;
  }
  for (; entry; entry = below.next().value) yield entry;
}
