import type { Address } from "../encoding/address.ts";
import type { Collection, JsonWriter } from "../store/collections/index.ts";

/** Bytes go to `bytea` or, as EWKB, to a geometry column; objects and arrays go to `jsonb`. */
export type Cell = string | number | bigint | boolean | Uint8Array | object | null;
export type Row = Readonly<Record<string, Cell>>;

export interface ProjectionTools extends JsonWriter {
  /** Reads an address that the state holds as text. */
  address(text: string): Address;
}

/** Triples in N-Triples form, for a named graph or, without one, the default graph. */
export interface Triples {
  readonly graph?: string;
  readonly triples: string;
}

/** When an entry changes, the rows that match `where` are replaced by `rows`; a deletion leaves none. */
export interface TableRule<Key = unknown, Value = unknown> {
  readonly collection: Collection<Key, Value, never, unknown>;
  readonly table: string;
  where(key: Key, tools: ProjectionTools): Row;
  /** The columns of `where` are added to each row. */
  rows(key: Key, value: Value, tools: ProjectionTools): readonly Row[];
}

/** When an entry changes, its old triples are replaced by its new ones. No two entries share a triple. */
export interface GraphRule<Key = unknown, Value = unknown> {
  readonly collection: Collection<Key, Value, never, unknown>;
  triples(key: Key, value: Value, tools: ProjectionTools): readonly Triples[];
}

/** How a module's state shows in the indexes: pure functions of one entry, so a rebuild gives the same. */
export interface Projection {
  /** The tangled SQL that creates the module's tables. */
  readonly sql?: string;
  readonly tables?: readonly TableRule[];
  readonly graphs?: readonly GraphRule[];
}

export const tableRule = <Key, Value>(rule: TableRule<Key, Value>): TableRule => rule;
export const graphRule = <Key, Value>(rule: GraphRule<Key, Value>): GraphRule => rule;
