import type { Binary } from "../encoding/binary.ts";

export type Entry = readonly [key: Binary, value: Uint8Array];

/** The keys from `start` up to, but without, `end`. A missing bound is open. */
export interface Range {
  readonly start?: Binary;
  readonly end?: Binary;
  readonly reverse?: boolean;
}

/** One module's ordered, synchronous store. Callers never change a value that they got or set. */
export interface Store {
  get(key: Binary): Uint8Array | undefined;
  has(key: Binary): boolean;
  set(key: Binary, value: Uint8Array): void;
  delete(key: Binary): void;
  /** Lazy, and blind to writes made after the call, as the SDK's iterators are. */
  iterate(range?: Range): IterableIterator<Entry>;
}

/** All modules' stores at one moment. */
export interface MultiStore {
  store(name: string): Store;
}

/** One key's change in a committed block. A deletion has no value. */
export interface StateChange {
  readonly store: string;
  readonly key: Binary;
  readonly value?: Uint8Array;
}

/** A failure of the machine, such as a disk error. It stops the node and never becomes a result. */
export class HostFault extends Error {
  override readonly name = "HostFault";
}
