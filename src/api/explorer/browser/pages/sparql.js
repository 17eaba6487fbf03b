import { tag } from "../dom.js";
import { request } from "../node.js";
import { empty, heading, queryBox } from "../parts/layout.js";
import { parseTriples, showTerm } from "../parts/statements.js";
import { loadTable, slices } from "../parts/tables.js";
import { counted, muted } from "../parts/text.js";

const xrn = "PREFIX xrn: <http://regen.network/schema#>";

const examples = [
  [
    "Results",
    `${xrn}

SELECT ?result ?protocol ?verifier ?time WHERE {
  ?result a xrn:Result ; xrn:protocol ?protocol ; xrn:verifier ?verifier ; xrn:time ?time .
}
ORDER BY DESC(?time) LIMIT 100`,
  ],
  [
    "What is claimed",
    `${xrn}

SELECT ?result ?property ?value WHERE {
  ?result xrn:claim ?claim .
  GRAPH ?claim { ?subject ?property ?value }
}
ORDER BY ?result LIMIT 100`,
  ],
  [
    "Boundaries",
    `PREFIX geo: <http://www.opengis.net/ont/geosparql#>

SELECT ?geometry ?boundary WHERE { ?geometry geo:asWKT ?boundary } LIMIT 100`,
  ],
  [
    "Things by type",
    "SELECT ?type (COUNT(*) AS ?count) WHERE { ?thing a ?type }\nGROUP BY ?type ORDER BY DESC(?count)",
  ],
];

async function rowsOf(names, rows) {
  const columns = names.map((name) => [name, (row) => showTerm(Object.hasOwn(row, name) && row[name])]);
  if (rows.length === 0)
    return empty("Nothing matches. For sample data to query, start:", "dev --temp --demo");
  return [tag("p.muted", counted(rows.length, "row")), await loadTable(columns, slices(rows))];
}

async function run(query) {
  const response = await request("../sparql", {
    method: "POST",
    headers: {
      "content-type": "application/sparql-query",
      accept: "application/sparql-results+json, application/n-triples",
    },
    body: query,
  });
  if (response.headers.get("content-type").includes("n-triples"))
    return rowsOf(["subject", "predicate", "object"], parseTriples(await response.text()));
  const { head, results, boolean } = await response.json();
  return results ? rowsOf(head.vars, results.bindings) : tag("pre.json", `${boolean}`);
}

export const sparqlPage = () => [
  heading("SPARQL", muted("Query the registry as one graph. Each claim is a named graph in it.")),
  queryBox({ label: "SPARQL query", text: examples[0][1], rows: 9, examples, run }),
];
