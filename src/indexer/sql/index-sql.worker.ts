// The SQL sink's process. It holds the embedded database or the connection to a server, and decodes blocks.
import { createFileRegistry, fromBinary, type Registry } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { parseHex, toUpperHex } from "../../encoding/binary.ts";
import { serveParent } from "../child.ts";
import { nowhere, positionAt } from "../stream/position.ts";
import type { Position } from "../stream/sink.ts";
import { blockRows, historyTables } from "./block-rows.ts";
import { type Connection, connectTo, type Target } from "./connection.ts";
import { read } from "./reader.ts";
import type { Replacement } from "./rows.ts";
import { prepareSchema, type Schema } from "./schema.ts";
import { quoted, write } from "./writer.ts";

/** The embedded database has no autovacuum. */
const writesPerVacuum = 1000;

let connection: Connection;
let isEmbedded = false;
let chain: { registry: Registry; prefix: string };
let writes = 0;

const positionOf = ([height, appHash]: (string | null)[]): Position =>
  height === null ? nowhere : positionAt(BigInt(height), parseHex(appHash ?? ""));

async function move(from: Position, to: Position): Promise<void> {
  const cells = (position: Position): (string | null)[] =>
    position.height === 0n && position.appHash.length > 0
      ? [null, null]
      : [`${position.height}`, toUpperHex(position.appHash)];
  const { rows } = await connection.query(
    `UPDATE index_position SET height = $1::text::bigint, app_hash = $2
     WHERE height IS NOT DISTINCT FROM $3::text::bigint AND app_hash IS NOT DISTINCT FROM $4 RETURNING 1`,
    [...cells(to), ...cells(from)],
  );
  if (rows.length === 0) throw new Error("something else has changed the index's position");
}

const removeBlocks = (condition: string): Promise<unknown> =>
  connection.script(historyTables.map((table) => `DELETE FROM ${table} WHERE ${condition}`).join(";"));

const methods = {
  async connect(target: Target): Promise<void> {
    isEmbedded = "folder" in target;
    connection = await connectTo(target);
  },

  async prepare(setup: Schema & { prefix: string; descriptors: Uint8Array }) {
    chain = {
      registry: createFileRegistry(fromBinary(FileDescriptorSetSchema, setup.descriptors)),
      prefix: setup.prefix,
    };
    const lock = "SELECT pg_try_advisory_lock(hashtext('weft index ' || current_schema()))";
    if ((await connection.query(lock)).rows[0][0] === "f")
      throw new Error("another node is writing to this database");
    const spatial = await prepareSchema(connection, setup);
    // Without statistics the planner would scan a whole table for each block's few rows.
    await connection.script("SET enable_seqscan = off; SET jit = off");
    const { rows } = await connection.query("SELECT height, app_hash FROM index_position");
    return { position: positionOf(rows[0]), spatial };
  },

  async commit(block: {
    parent: Position;
    position: Position;
    bytes: Uint8Array;
    replacements: Replacement[];
  }) {
    await write(connection, {
      before: () => move(block.parent, block.position),
      replacements: block.replacements,
      additions: () => blockRows(block.bytes, chain),
    });
    if (isEmbedded && ++writes % writesPerVacuum === 0) await connection.script("VACUUM ANALYZE");
  },

  async empty(tables: string[]): Promise<void> {
    const names = ["index_faults", ...tables].map(quoted);
    await connection.script(`UPDATE index_position SET height = NULL, app_hash = NULL; TRUNCATE ${names}`);
  },

  fill: (replacements: Replacement[]): Promise<void> => write(connection, { replacements }),

  /** The highest blocks up to a height, from the top. */
  async blocksUpTo(height: bigint): Promise<Position[]> {
    const sql = `SELECT height, app_hash FROM blocks WHERE height <= ${height} ORDER BY height DESC LIMIT 100`;
    return (await connection.query(sql)).rows.map(positionOf);
  },

  removeBlocksAbove: async (height: number): Promise<void> => void (await removeBlocks(`height > ${height}`)),

  replaceBlock: ({ height, bytes, appHash }: { height: number; bytes: Uint8Array; appHash?: Uint8Array }) =>
    write(connection, {
      before: () => removeBlocks(`height = ${height}`),
      additions: () => blockRows(bytes, chain, appHash),
    }),

  complete: (position: Position): Promise<void> => move(nowhere, position),

  read({ query, seconds }: { query: string; seconds: number }) {
    // A server goes on with a query whose client has been killed, so it needs its own limit.
    const setUp = isEmbedded
      ? "SET LOCAL ROLE pg_read_all_data; SET LOCAL enable_seqscan = on"
      : `SET LOCAL statement_timeout = ${Math.ceil(seconds * 1000)}`;
    return read(connection, query, setUp);
  },
};

export type SqlMethods = typeof methods;

serveParent(methods, () => connection?.close());
