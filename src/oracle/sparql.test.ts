import assert from "node:assert/strict";
import { test } from "node:test";
import { checkQuery } from "./sparql.ts";

test("each source of non-determinism is named, wherever it hides", () => {
  const cases = {
    SERVICE: "ASK { OPTIONAL { service <urn:x> { ?s ?p ?o } } }",
    RAND: "ASK { FILTER EXISTS { FILTER (rAnD() < 0.5) } }",
    STRUUID: "SELECT ?s { ?s ?p ?o } ORDER BY STRUUID()",
    UUID: "SELECT (UUID() AS ?u) {}",
    BNODE: "CONSTRUCT { ?b <a:p> 1 } { BIND (BNODE() AS ?b) }",
    SAMPLE: "ASK { { SELECT (SAMPLE(?o) AS ?x) { ?s ?p ?o } } }",
    GROUP_CONCAT: "SELECT ?s { ?s ?p ?o } GROUP BY ?s HAVING (GROUP_CONCAT(?o) = 'x')",
    REDUCED: "SELECT REDUCED ?s { ?s ?p ?o }",
    LIMIT: "SELECT ?s ?o { ?s ?p ?o } ORDER BY ?s LIMIT 1",
    OFFSET: "CONSTRUCT { ?s ?p ?o } { ?s ?p ?o } ORDER BY ?s ?p ?o OFFSET 1",
    "ORDER BY": "SELECT * { ?s ?p ?o } ORDER BY ?s LIMIT 1",
    NOW: "ASK { FILTERNOW() }",
    "urn:mine": "ASK { FILTER (<urn:mine>(1)) }",
  };
  for (const [name, text] of Object.entries(cases)) {
    assert.throws(() => checkQuery(text), { message: new RegExp(`^not deterministic: .*${name}`) });
  }
});

test("look-alikes are let through", () => {
  const text = `SELECT ?rand (xsd:integer(?now) AS ?n) { ?rand <urn:NOW()> "RAND() NOW()", '''NOW()''', ?now } # SERVICE NOW()
    ORDER BY DESC(?n) ?rand LIMIT 1`;
  assert.ok(checkQuery(text).at(0n).endsWith(text));
});

test("NOW() becomes the given time", () => {
  const fixed = checkQuery("ASK { FILTER (?a < now ( ) && ?b-NOW() > 1) }").at(1_500_000_000n);
  assert.equal(fixed.match(/\("1970-01-01T00:00:01\.5Z"\^\^<\S+#dateTime>\)/g).length, 2);
});

test("a mistake is placed in the author's own lines", () => {
  assert.throws(
    () => checkQuery("ASK {\n?s ?p }", "PREFIX a: <a:>\nPREFIX b: <b:>"),
    /"}" in line 2 of the query/,
  );
  assert.throws(() => checkQuery("ASK {}", "PREFIX a <a:>"), /the prologue/);
  assert.throws(() => checkQuery("ASK { x:y ?p ?o }"), /Unknown prefix: x/);
});

test("what is no query, or is too large or deep, is refused", () => {
  for (const text of ["DESCRIBE <a:b>", "CLEAR ALL", ""])
    assert.throws(() => checkQuery(text), /only SELECT/);
  assert.throws(() => checkQuery(`ASK {} #${"x".repeat(65_536)}`), /at most 65536 bytes/);
  assert.throws(
    () => checkQuery(`ASK ${"{ OPTIONAL ".repeat(200)}{}${"}".repeat(200)}`),
    /nested too deeply/,
  );
});
