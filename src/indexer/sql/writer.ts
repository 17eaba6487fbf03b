import { messageOf } from "../../encoding/user-error.ts";
import { batches } from "../pace.ts";
import { type Connection, inTransaction } from "./connection.ts";
import { type Replacement, type RowText, rowText } from "./rows.ts";

type Statement = readonly [sql: string, parameters: readonly string[]];

const part = { count: 500, size: 4_000_000 };

/** The classes of error that a row's values cause, not the database's condition: data, constraints, limits, PostGIS. */
const isRefusal = (error: unknown): boolean =>
  /^(22|23|54|XX000)/.test((error as { code?: string }).code ?? "");

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

const records = (table: string): string =>
  `jsonb_populate_recordset(NULL::${quoted(table)}, $1::text::jsonb)`;

function deletion(table: string, columns: string[]): string {
  const same = columns.map((column) => `old.${column} = gone.${column}`).join(" AND ");
  return `DELETE FROM ${quoted(table)} old USING ${records(table)} gone WHERE ${same || "true"}`;
}

const insertion = (table: string, columns: string[]): string =>
  `INSERT INTO ${quoted(table)} (${columns}) SELECT ${columns} FROM ${records(table)}`;

/** One statement for all rows of one table that have the same columns. */
function* statementsFor(
  replacements: Iterable<Replacement>,
  rowsOf: (replacement: Replacement) => readonly RowText[],
  sqlFor: (table: string, columns: string[]) => string,
): Generator<Statement> {
  const sizeOf = (replacement: Replacement): number =>
    rowsOf(replacement).reduce((size, { json }) => size + json.length, 0);
  for (const batch of batches(replacements, part, sizeOf)) {
    const groups = new Map<string, string[]>();
    for (const replacement of batch) {
      for (const { columns, json } of rowsOf(replacement)) {
        const shape = `${replacement.table},${columns}`;
        if (!groups.get(shape)?.push(json)) groups.set(shape, [json]);
      }
    }
    for (const [shape, rows] of groups) {
      const [table, ...columns] = shape.split(",");
      yield [sqlFor(table, columns.filter(Boolean).map(quoted)), [`[${rows}]`]];
    }
  }
}

function faultOf({ table, where, rows }: Replacement, reason: string): Replacement {
  const entry = (where ?? rows[0])?.json.slice(0, 200) ?? "";
  return {
    table: "index_faults",
    rows: [rowText({ table_name: table, entry, reason: reason.slice(0, 1000) })],
  };
}

/** Prepares each statement while the server runs the one before. */
async function runAll(connection: Connection, statements: Iterable<Statement>): Promise<void> {
  let running: Promise<unknown> | undefined;
  for (const statement of statements) {
    await running;
    running = connection.query(...statement);
  }
  await running;
}

const insert = (connection: Connection, replacements: Iterable<Replacement>): Promise<void> =>
  runAll(
    connection,
    statementsFor(replacements, ({ rows }) => rows, insertion),
  );

const remove = (connection: Connection, replacements: Iterable<Replacement>): Promise<void> =>
  runAll(
    connection,
    statementsFor(replacements, ({ where }) => (where ? [where] : []), deletion),
  );

/** Halves what the database refuses until it finds the rows at fault. */
async function carefully(
  connection: Connection,
  replacements: Replacement[],
  apply: typeof insert,
): Promise<void> {
  await connection.script("SAVEPOINT careful");
  try {
    await apply(connection, replacements);
    await connection.script("RELEASE careful");
  } catch (error) {
    if (!isRefusal(error)) throw error;
    await connection.script("ROLLBACK TO careful; RELEASE careful");
    if (replacements.length === 1) return insert(connection, [faultOf(replacements[0], messageOf(error))]);
    const half = replacements.length >> 1;
    await carefully(connection, replacements.slice(0, half), apply);
    await carefully(connection, replacements.slice(half), apply);
  }
}

export interface Write {
  /** Runs first, in the same transaction. */
  before?(): Promise<unknown>;
  readonly replacements?: readonly Replacement[];
  /** Rows that replace none. They are made as they are written. */
  additions?(): Iterable<Replacement>;
}

/** Writes in one transaction. */
export async function write(
  connection: Connection,
  { before, replacements = [], additions }: Write,
): Promise<void> {
  function* added(): Generator<Replacement> {
    for (const replacement of replacements) {
      yield replacement.fault === undefined ? replacement : faultOf(replacement, replacement.fault);
    }
    yield* additions?.() ?? [];
  }
  const attempt = (careful: boolean): Promise<void> =>
    inTransaction(connection, async () => {
      await before?.();
      await (careful ? carefully(connection, [...replacements], remove) : remove(connection, replacements));
      await (careful ? carefully(connection, [...added()], insert) : insert(connection, added()));
    });
  await attempt(false).catch((error) => (isRefusal(error) ? attempt(true) : Promise.reject(error)));
}
