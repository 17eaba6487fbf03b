import { hash } from "node:crypto";
import { sql as historySql } from "../../generated/sql/history_sql.ts";
import { sql as indexSql } from "../../generated/sql/index_sql.ts";
import { type Connection, inTransaction } from "./connection.ts";
import type { SpatialColumns } from "./rows.ts";

/** A statement to drop each table, view, sequence, function and type of the schema that no extension owns. */
const removals = `
  SELECT format('DROP %s IF EXISTS %s CASCADE', type, identity)
  FROM (
    SELECT tableoid, oid, relnamespace AS namespace FROM pg_class WHERE relkind IN ('r', 'p', 'v', 'm', 'S')
    UNION ALL SELECT tableoid, oid, pronamespace FROM pg_proc
    UNION ALL SELECT tableoid, oid, typnamespace FROM pg_type t
      WHERE typtype IN ('e', 'd') OR typrelid IN (SELECT oid FROM pg_class WHERE relkind = 'c')
  ) objects, pg_identify_object(objects.tableoid, objects.oid, 0)
  WHERE namespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
    AND objects.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e')`;

const spatialColumns = `
  SELECT relname::text, attname::text
  FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid JOIN pg_type ON pg_type.oid = atttypid
  WHERE typname IN ('geometry', 'geography') AND relkind IN ('r', 'p') AND pg_table_is_visible(attrelid)`;

async function listRemovals(connection: Connection): Promise<string[]> {
  return (await connection.query(removals)).rows.map(([statement]) => statement as string);
}

/** Makes a part's objects anew if its SQL has changed or one of them is gone. */
async function migrate(connection: Connection, name: string, sql: string): Promise<void> {
  // A new comment or layout is no reason to drop blocks that the node may have pruned.
  const fingerprint = hash("sha256", sql.replace(/(^|,)\s*--.*$/gm, "$1").replace(/\s+/g, " "));
  const { rows } = await connection.query("SELECT fingerprint, removal FROM index_parts WHERE name = $1", [
    name,
  ]);
  const removal: string[] = JSON.parse(rows[0]?.[1] ?? "[]");
  if (rows[0]?.[0] === fingerprint) {
    const present = new Set(await listRemovals(connection));
    if (removal.every((statement) => present.has(statement))) return;
  }
  await connection.script(removal.join(";").replaceAll("DROP composite type", "DROP type"));
  const before = new Set(await listRemovals(connection));
  await connection.script(sql);
  const created = (await listRemovals(connection)).filter((statement) => !before.has(statement));
  await connection.query(
    `INSERT INTO index_parts VALUES ($1, $2, $3::text::jsonb)
     ON CONFLICT (name) DO UPDATE SET fingerprint = excluded.fingerprint, removal = excluded.removal`,
    [name, fingerprint, JSON.stringify(created)],
  );
  await connection.script("UPDATE index_position SET height = NULL, app_hash = NULL");
}

export interface Schema {
  readonly chainId: string;
  readonly modulesSql: string;
  /** Whether another chain's index may go. */
  readonly replace: boolean;
}

/** Brings the database to the chain's schema. */
export function prepareSchema(
  connection: Connection,
  { chainId, modulesSql, replace }: Schema,
): Promise<SpatialColumns> {
  return inTransaction(connection, async () => {
    await connection.script(indexSql);
    const holder = (await connection.query("SELECT chain_id FROM index_position")).rows[0]?.[0] ?? chainId;
    if (holder !== chainId && !replace) {
      throw new Error(
        `the database holds the index of the chain ${holder}; use another, or replace it with "index rebuild"`,
      );
    }
    if (holder !== chainId)
      await connection.script("DELETE FROM index_position; UPDATE index_parts SET fingerprint = ''");
    await connection.query("INSERT INTO index_position (chain_id) VALUES ($1) ON CONFLICT DO NOTHING", [
      chainId,
    ]);
    await migrate(connection, "history", historySql);
    await migrate(connection, "modules", modulesSql);
    const spatial: Record<string, string[]> = {};
    for (const [table, column] of (await connection.query(spatialColumns)).rows as string[][]) {
      spatial[table] = [...(spatial[table] ?? []), column];
    }
    return spatial;
  });
}
