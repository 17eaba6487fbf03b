import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** A server's URL, or the folder of an embedded database. */
export type Target = { readonly url: string } | { readonly folder: string };

export interface Answer {
  readonly fields: readonly { readonly name: string; readonly dataTypeID: number }[];
  /** Each value in PostgreSQL's text form. */
  readonly rows: (string | null)[][];
}

export interface Connection {
  /** Runs exactly one statement. */
  query(sql: string, parameters?: readonly (string | null)[]): Promise<Answer>;
  script(sql: string): Promise<unknown>;
  close(): Promise<void>;
}

const connectingTime = 10_000;
const asText = (value: string): string => value;

async function connectToServer(url: string): Promise<Connection> {
  const { default: pg } = await import("pg");
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: connectingTime,
    keepAlive: true,
    keepAliveInitialDelayMillis: connectingTime,
    fallback_application_name: "weft",
    types: { getTypeParser: () => asText },
  });
  // A connection that breaks while idle fails the next statement.
  client.on("error", () => {});
  await client.connect();
  const extended = { rowMode: "array", queryMode: "extended" } as const;
  return {
    query: (text, values = []) => client.query({ text, values: [...values], ...extended }),
    script: (sql) => client.query(sql),
    close: () => client.end(),
  };
}

async function openEmbedded(folder: string): Promise<Connection> {
  const { PGlite, types } = await import("@electric-sql/pglite");
  const { postgis } = await import("@electric-sql/pglite-postgis");
  // A database whose making was cut short cannot be opened.
  const made = join(folder, "made");
  if (!existsSync(made)) rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const database = await PGlite.create(join(folder, "postgres"), { extensions: { postgis } }).catch(
    (error) => {
      throw new Error(`cannot open ${folder}; remove that folder to have it made anew: ${error.message}`);
    },
  );
  writeFileSync(made, "");
  const known = Object.keys({ ...types.parsers, ...database.parsers });
  const parsers = Object.fromEntries(known.map((type) => [type, asText]));
  return {
    query: (sql, parameters = []) => database.query(sql, [...parameters], { rowMode: "array", parsers }),
    script: (sql) => database.exec(sql),
    close: () => database.close(),
  };
}

export const connectTo = (target: Target): Promise<Connection> =>
  "url" in target ? connectToServer(target.url) : openEmbedded(target.folder);

export async function inTransaction<Result>(
  connection: Connection,
  work: () => Promise<Result>,
): Promise<Result> {
  await connection.script("BEGIN");
  try {
    const result = await work();
    await connection.script("COMMIT");
    return result;
  } catch (error) {
    await connection.script("ROLLBACK").catch(() => {});
    throw error;
  }
}
