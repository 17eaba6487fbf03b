// Asking the indexes over HTTP, for scenarios and interop tests.
import assert from "node:assert/strict";

async function post(url, type, body) {
  const headers = { "content-type": type, accept: "application/sparql-results+json" };
  const response = await fetch(url, { method: "POST", headers, body });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export const askSql = (rest, query) =>
  post(`${rest}/index/sql`, "application/json", JSON.stringify({ query }));

/** Every row of every table of the ledger, as text, by table. */
export async function dumpSql(rest) {
  const listing =
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'spatial_ref_sys'";
  const tables = (await askSql(rest, listing)).rows.flat();
  const all = tables.map((table) => `SELECT '${table}', whole::text FROM ${table} whole`).join(" UNION ALL ");
  const dump = Object.fromEntries(tables.map((table) => [table, []]));
  for (const [table, row] of (await askSql(rest, `${all} ORDER BY 1, 2`)).rows) dump[table].push(row);
  return dump;
}

/** The chain may go on making empty blocks meanwhile. */
export async function assertTablesSurvive(rest, action) {
  const { index_position: position, ...before } = await dumpSql(rest);
  await action();
  const { index_position: _, ...after } = await dumpSql(rest);
  const top = Number(position[0].split(",").at(-2));
  const blocks = after.blocks.filter((row) => Number.parseInt(row.slice(1), 10) <= top);
  assert.deepEqual({ ...after, blocks }, before);
}

/** The values of each solution. */
export async function askSparql(url, query) {
  const { head, results, boolean } = await post(url, "application/sparql-query", query);
  return results ? results.bindings.map((row) => head.vars.map((name) => row[name]?.value)) : [[boolean]];
}

/** The ledger's quads. Stores spell times and numbers differently, so those are left out. */
export async function sortedQuads(url) {
  const query = `SELECT ?g ?s ?p ?text {
    { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } FILTER (?g != <urn:weft:index>) }
    BIND (IF(isLiteral(?o) && (isNumeric(?o) || STRENDS(STR(DATATYPE(?o)), "#dateTime")), "", STR(?o)) AS ?text) }`;
  return (await askSparql(url, query)).map((row) => JSON.stringify(row)).sort();
}
