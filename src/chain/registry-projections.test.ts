import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { create } from "@bufbuild/protobuf";
import { canonicalGraph } from "../client/rdf/canonical-form.ts";
import { parseRdf } from "../client/rdf/read-rdf.ts";
import { encodeEwkb } from "../encoding/geometry/ewkb.ts";
import { namespaces } from "../encoding/rdf/terms.ts";
import { timeToWire } from "../encoding/time.ts";
import { DataKind, HashAlgorithm } from "../generated/weft/data/v1/types_pb.ts";
import { GeometryType } from "../generated/weft/geo/v1/types_pb.ts";
import { PropertyType, TermSchema } from "../generated/weft/schema/v1/types_pb.ts";
import { modules } from "./modules.ts";

const oxigraph = createRequire(import.meta.url)("oxigraph");

const hash = Buffer.alloc(32, 1);
const when = {
  signer: "cosmos1abc",
  height: 7n,
  time: timeToWire(1_500_000_000n),
  txHash: Buffer.alloc(32, 0xab),
};
const [claim, geometry, version] = ["xrn://7/g/1c", "xrn://7/geo/1g", "xrn:1cur/esp/soil/1.0+7"];
const algorithm = HashAlgorithm.BLAKE2B_256;
const ntriples = `<a:fake> <${namespaces.rdf}type> <${namespaces.xrn}Result> .
<a:s> <a:p> "\\u0000'; DROP ALL"@en .
<a:s> <a:q> "3"^^<${namespaces.xsd}integer> .
`;
const ewkb = encodeEwkb({
  type: "Polygon",
  coordinates: [
    [
      [0, 0],
      [1, 1e-7],
      [1, 0],
      [0, 0],
    ],
  ],
});

function termEntry(name, definition) {
  const uri = `xrn:1cur/s/${name}`;
  return [uri, create(TermSchema, { id: 1n, uri, owner: "xrn:1cur", definition: { name, ...definition } })];
}

/** One or more entries of each collection that is projected, by module and collection. */
const entries = {
  "data.records": [[[hash, 1n, 1n], { uri: claim, hash, kind: DataKind.GRAPH, algorithm, ...when }]],
  "data.anchors": [[[hash, 0n], { uri: claim, algorithm, urls: ["https://example.org/a'b"], ...when }]],
  "data.graphs": [[hash, { uri: claim, ntriples }]],
  "data.raw": [[hash, Buffer.from("\0")]],
  "geo.geometries": [[hash, { record: { uri: geometry, hash, type: GeometryType.POLYGON, ...when }, ewkb }]],
  "schema.terms": [
    termEntry("depth", { property: { type: PropertyType.INTEGER, integerMin: "0" } }),
    termEntry("note", { property: { type: PropertyType.STRING, many: true, subProperties: ["a:p"] } }),
    termEntry("next", { property: { type: PropertyType.OBJECT, class: "xrn:1cur/s/Sample" } }),
    termEntry("crop", {
      property: { type: PropertyType.ENUM, enumLabels: ["xrn:1cur/s/Oat", "xrn:1cur/s/Rye"] },
    }),
    termEntry("Rye", { label: {}, labels: [{ text: 'Rogge "1"\n', language: "nl" }] }),
    termEntry("Sample", {
      class: { requiredProperties: ["xrn:1cur/s/depth"], optionalProperties: ["xrn:1cur/s/crop"] },
    }),
  ],
  "esp.versions": [
    [
      ["xrn:1cur/esp/soil", "1.0"],
      { uri: version, curator: "xrn:1cur", name: "soil", version: "1.0", verifiers: ["xrn:1ver"], ...when },
    ],
  ],
  "esp.results": [
    [1n, { uri: `${version}/result/1`, version, verifier: "xrn:1ver", geometry, claim, ...when }],
  ],
};

const projections = modules
  .filter(({ name }) => ["data", "geo", "schema", "esp"].includes(name))
  .map(({ projection }) => projection);
const entriesOf = ({ collection }) => entries[`${collection.state.name}.${collection.name}`];

const store = new oxigraph.Store();
for (const rule of projections.flatMap(({ graphs }) => graphs)) {
  for (const { graph, triples } of entriesOf(rule).flatMap(([key, value]) => rule.triples(key, value))) {
    store.load(triples, {
      format: "application/n-triples",
      ...(graph && { to_graph_name: oxigraph.namedNode(graph) }),
    });
  }
}

const prefixes = Object.entries(namespaces)
  .map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>\n`)
  .join("");
const select = (query) =>
  store
    .query(prefixes + query)
    .map((row) => Object.fromEntries([...row].map(([name, term]) => [name, term.value])));

test("the spec's query joins a result to its verifier, polygon and claim", () => {
  const spec = readFileSync(new URL("../../specs/modules/esp.md", import.meta.url), "utf8");
  const rows = select(/```sparql\n(.*?)```/s.exec(spec)[1]);
  assert.equal(rows.length, 3);
  assert.deepEqual(
    rows.find(({ property }) => property === "a:q"),
    {
      result: `${version}/result/1`,
      verifier: "xrn:1ver",
      wkt: "POLYGON((0 0,1 1e-7,1 0,0 0))",
      property: "a:q",
      value: "3",
    },
  );
});

test("a user's triples cannot pass for the ledger's", () => {
  assert.deepEqual(
    select("SELECT ?name { ?result a xrn:Result OPTIONAL { ?result xrn:protocolVersion/xrn:name ?name } }"),
    [{ name: "soil" }],
  );
  assert.deepEqual(select("SELECT ?graph { GRAPH ?graph { <a:fake> ?p ?o } }"), [{ graph: claim }]);
});

test("the default graph gives a graph's transaction, hash and anchors", () => {
  const query = `SELECT * { <${claim}> xrn:tx ?tx; xrn:blake2b256Hash ?hash; xrn:time ?time; xrn:anchor/xrn:signer ?signer }`;
  assert.deepEqual(select(query), [
    {
      tx: `xrn://7/tx/${"AB".repeat(32)}`,
      hash: "01".repeat(32),
      time: "1970-01-01T00:00:01.5Z",
      signer: "xrn:account/cosmos1abc",
    },
  ]);
});

test("a class is a SHACL shape of its properties", () => {
  const shapes = "<xrn:1cur/s/Sample> a sh:NodeShape; sh:property";
  assert.deepEqual(
    select(
      `SELECT * { ${shapes} [ sh:path ?path; sh:minCount 1 ], [ sh:path ?path; sh:maxCount 1; sh:minInclusive ?least ] }`,
    ),
    [{ path: "xrn:1cur/s/depth", least: "0" }],
  );
  assert.deepEqual(select(`SELECT ?label { ${shapes}/sh:in/rdf:rest*/rdf:first/rdfs:label ?label }`), [
    { label: 'Rogge "1"\n' },
  ]);
});

test("rows fill exactly the columns of their tables, and a graph's JSON-LD says what the graph does", async () => {
  const rows = {};
  for (const { sql, tables } of projections) {
    for (const rule of tables) {
      const declared = new RegExp(`CREATE TABLE ${rule.table} \\((.*?)\\n\\);`, "s").exec(sql)[1];
      const columns = declared.match(/(?<=^ {2})[a-z_]+(?!.*GENERATED)/gm).sort();
      rows[rule.table] = entriesOf(rule).flatMap(([key, value]) =>
        rule.rows(key, value, { message: () => ({}) }).map((row) => ({ ...rule.where(key), ...row })),
      );
      assert.deepEqual(Object.keys(rows[rule.table][0]).sort(), columns);
    }
  }
  const quads = await parseRdf(JSON.stringify(rows.data_graph[0].jsonld), "json-ld", "row");
  assert.equal(canonicalGraph(quads), ntriples.replace("\\u0000", "\uFFFD"));
});
