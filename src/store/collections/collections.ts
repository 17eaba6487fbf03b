import { type Binary, prefixEnd } from "../../encoding/binary.ts";
import type { Range, Store } from "../types.ts";
import type { KeyCodec } from "./keys.ts";
import type { State } from "./state.ts";
import type { ValueCodec } from "./values.ts";

/** Opens the store of a module's state. The application's context is one. */
export interface StoreSource {
  store(state: State): Store;
}

export interface Selection<Key, Prefix> {
  /** The leading parts of a tuple key. */
  readonly prefix?: Prefix;
  readonly from?: Key;
  readonly before?: Key;
  readonly reverse?: boolean;
}

/** Only for keys that cannot have changed since: not for bytes or other objects. */
function sameKey(key: unknown, other: unknown): boolean {
  if (typeof key !== "object" || key === null) return key === other;
  if (!Array.isArray(key) || !Array.isArray(other)) return false;
  for (let index = 0; index < key.length; index++) if (!sameKey(key[index], other[index])) return false;
  return true;
}

/** Typed entries under one prefix of a module's store. */
export class Collection<Key, Value, Input = Value, Prefix = never> {
  #lastKey: unknown;
  #lastStoreKey: Binary = "";

  constructor(
    readonly state: State,
    readonly prefix: Binary,
    readonly name: string,
    readonly keyCodec: KeyCodec<Key, Prefix>,
    readonly valueCodec: ValueCodec<Value, Input>,
  ) {}

  storeKey(key: Key): Binary {
    // Handlers use a key several times in a row, and a Map finds the very same string much sooner.
    if (sameKey(key, this.#lastKey)) return this.#lastStoreKey;
    this.#lastStoreKey = this.prefix + this.keyCodec.encode(key);
    this.#lastKey = Array.isArray(key) ? [...key] : key;
    return this.#lastStoreKey;
  }

  /** What all store keys with these leading parts start with. */
  storePrefix(prefix?: Prefix): Binary {
    return this.prefix + (prefix === undefined ? "" : (this.keyCodec.encodePrefix?.(prefix) ?? ""));
  }

  decodeKey(storeKey: Binary): Key {
    return this.keyCodec.decode(storeKey.slice(this.prefix.length));
  }

  get(source: StoreSource, key: Key): Value | undefined {
    const bytes = source.store(this.state).get(this.storeKey(key));
    return bytes && this.valueCodec.decode(bytes);
  }

  has(source: StoreSource, key: Key): boolean {
    return source.store(this.state).has(this.storeKey(key));
  }

  set(source: StoreSource, key: Key, value: Input): void {
    source.store(this.state).set(this.storeKey(key), this.valueCodec.encode(value));
  }

  delete(source: StoreSource, key: Key): void {
    source.store(this.state).delete(this.storeKey(key));
  }

  *entries(source: StoreSource, selection: Selection<Key, Prefix> = {}): Generator<[Key, Value]> {
    for (const [key, bytes] of source.store(this.state).iterate(this.#range(selection))) {
      yield [this.decodeKey(key), this.valueCodec.decode(bytes)];
    }
  }

  *keys(source: StoreSource, selection: Selection<Key, Prefix> = {}): Generator<Key> {
    for (const [key] of source.store(this.state).iterate(this.#range(selection))) yield this.decodeKey(key);
  }

  *values(source: StoreSource, selection: Selection<Key, Prefix> = {}): Generator<Value> {
    for (const [, value] of this.entries(source, selection)) yield value;
  }

  #range({ prefix, from, before, reverse }: Selection<Key, Prefix>): Range {
    const start = this.storePrefix(prefix);
    return {
      start: from === undefined ? start : this.storeKey(from),
      end: before === undefined ? prefixEnd(start) : this.storeKey(before),
      reverse,
    };
  }
}

/** Keys without values, such as an index. */
export class KeySet<Key, Prefix = never> extends Collection<Key, true, true, Prefix> {
  add(source: StoreSource, key: Key): void {
    this.set(source, key, true);
  }
}

/** A single value. */
export class Item<Value, Input = Value> {
  constructor(readonly collection: Collection<null, Value, Input>) {}

  get(source: StoreSource): Value | undefined {
    return this.collection.get(source, null);
  }

  /** For a value that genesis always sets. */
  require(source: StoreSource): Value {
    const value = this.get(source);
    if (value === undefined)
      throw new Error(`${this.collection.state.name}.${this.collection.name} is not set`);
    return value;
  }

  set(source: StoreSource, value: Input): void {
    this.collection.set(source, null, value);
  }

  delete(source: StoreSource): void {
    this.collection.delete(source, null);
  }
}

/** A counter that stores the next number to give out. */
export class Sequence extends Item<bigint> {
  constructor(
    collection: Collection<null, bigint>,
    readonly first: bigint,
  ) {
    super(collection);
  }

  peek(source: StoreSource): bigint {
    return this.get(source) ?? this.first;
  }

  next(source: StoreSource): bigint {
    const value = this.peek(source);
    this.set(source, value + 1n);
    return value;
  }
}
