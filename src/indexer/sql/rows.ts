// Rows travel to PostgreSQL as JSON text, which it turns into each column's own type.
import type { Row } from "../../app/projection.ts";
import { toHex } from "../../encoding/binary.ts";
import { ExactNumber } from "../../encoding/json-text.ts";
import { messageOf } from "../../encoding/user-error.ts";
import type { StateChange } from "../../store/types.ts";
import { covers, type Ledger } from "../ledger.ts";

/** Rows to add to a table, in place of those that match `where`. */
export interface Replacement {
  readonly table: string;
  readonly where?: RowText;
  readonly rows: readonly RowText[];
  /** Why a module could not make the rows. */
  readonly fault?: string;
}

export interface RowText {
  /** The columns' names, with commas between them. */
  readonly columns: string;
  readonly json: string;
}

const unstorable = /[\0\p{Surrogate}]/gu;

const storableText = (text: string): string => text.replace(unstorable, "\ufffd");

const fitsNumeric = (text: string): boolean => text.length <= 1000 && !/e[+-]?0*[1-9]\d{3}/i.test(text);

function storableJson(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(storableText(value));
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(storableJson).join()}]`;
  if (value instanceof Uint8Array) return `"\\\\x${toHex(value)}"`;
  if (value instanceof ExactNumber) return fitsNumeric(value.text) ? value.text : `"${value.text}"`;
  let members = "";
  for (const key in value) members += `,${storableJson(key)}:${storableJson((value as Row)[key])}`;
  return `{${members.slice(1)}}`;
}

const isPlain = (value: unknown): boolean => {
  if (typeof value !== "object" || value === null) return typeof value !== "bigint" && value !== undefined;
  if (Array.isArray(value)) return value.every(isPlain);
  return value.constructor === Object && Object.values(value).every(isPlain);
};

/** V8's own writer is several times quicker, and will do unless it had to escape something unusual. */
function rowJson(row: Row): string {
  const json = isPlain(row) ? JSON.stringify(row) : undefined;
  return json === undefined || json.includes("\\u") ? storableJson(row) : json;
}

/** PostGIS reads bare hex, where `bytea` wants a prefix. */
export function rowText(row: Row, spatialColumns: readonly string[] = []): RowText {
  const shapes = spatialColumns.flatMap((name) =>
    row[name] instanceof Uint8Array ? [[name, toHex(row[name])]] : [],
  );
  const cells = shapes.length > 0 ? { ...row, ...Object.fromEntries(shapes) } : row;
  return { columns: Object.keys(row).join(), json: rowJson(cells) };
}

/** The geometry and geography columns of each table. */
export type SpatialColumns = Readonly<Record<string, readonly string[] | undefined>>;

/** What some changes of the state do to the modules' tables. */
export function* replacementsOf(
  { tables, tools }: Ledger,
  changes: readonly StateChange[],
  spatial: SpatialColumns,
): Generator<Replacement> {
  for (const change of changes) {
    for (const rule of tables) {
      const { collection, table } = rule;
      if (!covers(collection, change)) continue;
      let where: RowText | undefined;
      try {
        const key = collection.decodeKey(change.key);
        const identity = rule.where(key, tools);
        where = rowText(identity);
        const rows = change.value ? rule.rows(key, collection.valueCodec.decode(change.value), tools) : [];
        yield { table, where, rows: rows.map((row) => rowText({ ...identity, ...row }, spatial[table])) };
      } catch (error) {
        yield { table, where, rows: [], fault: messageOf(error) };
      }
    }
  }
}
