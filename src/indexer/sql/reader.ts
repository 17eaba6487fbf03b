import type { Answer, Connection } from "./connection.ts";

const most = { rows: 100_000, size: 32_000_000 };
const rowsPerFetch = 200;

/** Spaces, comments and opening parentheses, and then a word. */
const firstWord = /^(?:\s|\(|--[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(\w*)/;

export interface Reading extends Answer {
  /** Null while the index is incomplete. */
  readonly height: string | null;
}

async function fetchAll(connection: Connection, query: string): Promise<Answer> {
  await connection.query(`DECLARE answer NO SCROLL CURSOR FOR ${query}`);
  const all: Answer["rows"] = [];
  let size = 0;
  for (;;) {
    const { fields, rows } = await connection.query(`FETCH ${rowsPerFetch} FROM answer`);
    for (const row of rows) for (const value of row) size += (value?.length ?? 0) + 1;
    all.push(...rows);
    if (all.length > most.rows || size > most.size) {
      throw new Error(`the answer has more than ${most.rows} rows or ${most.size} bytes; add a LIMIT`);
    }
    if (rows.length < rowsPerFetch) return { fields, rows: all };
  }
}

/** Runs a user's query in a transaction that can change nothing, and that is then undone. */
export async function read(connection: Connection, query: string, setUp: string): Promise<Reading> {
  const word = firstWord.exec(query)?.[1].toLowerCase() ?? "";
  if (!/^(select|with|values|table|explain)$/.test(word)) {
    throw new Error("the index is read-only: give one SELECT, WITH, VALUES, TABLE or EXPLAIN");
  }
  try {
    await connection.script(`BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY; ${setUp}`);
    const [[height]] = (await connection.query("SELECT height FROM index_position")).rows;
    const { fields, rows } = await (word === "explain"
      ? connection.query(query)
      : fetchAll(connection, query));
    return { height, fields: fields.map(({ name, dataTypeID }) => ({ name, dataTypeID })), rows };
  } finally {
    await connection.script("ROLLBACK");
  }
}
