import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import fc from "fast-check";
import { canonicalGraph } from "../../client/rdf/canonical-form.ts";
import { UserError } from "../user-error.ts";
import { parseCanonicalGraph } from "./canonical-graph.ts";
import { iriProblem } from "./iri.ts";
import { languageTagProblem } from "./language-tag.ts";

const oxigraph = createRequire(import.meta.url)("oxigraph");
const seeded = (numRuns) => ({ seed: 9, numRuns });

function accepts(attempt) {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(""));

const iris = fc.constantFrom("a:b", "http://example.org/é", "http://example.org/～", "http://example.org/🌃");
const texts = joined([..."a \"\\u'\0\b\t\n\f\r\x1f\x7fé～\ufffe\uffff", "🌃", "0022", " .", "^^", "@"], 6);
const objects = fc.oneof(
  iris.map(oxigraph.namedNode),
  texts.map((text) => oxigraph.literal(text)),
  texts.map((text) => oxigraph.literal(text, "en-GB")),
  fc.tuple(texts, iris).map(([text, type]) => oxigraph.literal(text, oxigraph.namedNode(type))),
);
const graphs = fc.array(
  fc
    .tuple(iris, iris, objects)
    .map(([s, p, o]) => oxigraph.quad(oxigraph.namedNode(s), oxigraph.namedNode(p), o)),
  { maxLength: 5 },
);
const readByOxigraph = (text) => oxigraph.parse(text, { format: "application/n-triples" });

test("the chain accepts what the client writes, in any order, and reads the values that Oxigraph reads", () => {
  const property = fc.property(graphs, (quads) => {
    const text = canonicalGraph(quads);
    assert.equal(canonicalGraph([...quads, ...quads].reverse()), text);
    assert.deepEqual(
      parseCanonicalGraph(text).map(({ subject, predicate, object }) => [subject, predicate, object.value]),
      readByOxigraph(text).map(({ subject, predicate, object }) => [
        subject.value,
        predicate.value,
        object.value,
      ]),
    );
  });
  fc.assert(property, seeded(200));
});

test("damaged text is refused at a line, or is the one spelling of a graph that Oxigraph accepts", () => {
  const insertions = joined([...'<>"\\ .\n\r\t#@^_:-%uUaE0\0', "\\u0041", "\\u000a", "\ud800"], 2);
  let accepted = 0;
  const property = fc.property(graphs, fc.nat(), fc.nat(2), insertions, (quads, place, cut, insertion) => {
    const whole = canonicalGraph(quads);
    const index = place % (whole.length + 1);
    const text = whole.slice(0, index) + insertion + whole.slice(index + cut);
    try {
      parseCanonicalGraph(text);
    } catch (error) {
      return error instanceof UserError && /^line \d+: /.test(error.message);
    }
    accepted++;
    return canonicalGraph(readByOxigraph(text)) === text;
  });
  fc.assert(property, seeded(1500));
  assert.ok(accepted > 100 && accepted < 1400, `${accepted} were accepted`);
});

test("an IRI is valid exactly when Oxigraph says so", () => {
  const pieces = [
    ..."ab1:/?#@[]%.-+ <|é\u00a0\u0085\ue000\ufdd0\ufffd",
    "//",
    "%41",
    "[::1]",
    "[1:2]",
    "\u{1fffe}",
  ];
  const candidates = fc.tuple(fc.constantFrom("", "a:", "a://", "a://h", "1a:"), joined(pieces, 5));
  const property = fc.property(candidates, ([start, rest]) => {
    assert.equal(
      iriProblem(start + rest) === undefined,
      accepts(() => oxigraph.namedNode(start + rest)),
    );
  });
  fc.assert(property, seeded(3000));
});

test("a language tag is well-formed exactly when Oxigraph says so", () => {
  const subtags = fc.constantFrom(
    "",
    "a",
    "x",
    "1",
    "en",
    "41",
    "abc",
    "419",
    "latn",
    "1996",
    "valencia",
    "ninechars",
  );
  const property = fc.property(fc.array(subtags, { minLength: 1, maxLength: 6 }), (parts) => {
    const tag = parts.join("-");
    assert.equal(
      languageTagProblem(tag) === undefined,
      accepts(() => readByOxigraph(`<a:s> <a:p> ""@${tag} .\n`)),
    );
  });
  fc.assert(property, seeded(3000));
});

test("lines are ordered by UTF-8 bytes, not as JavaScript orders strings", () => {
  const [low, high] = ["～", "🌃"].map((text) => `<a:s> <a:p> "${text}" .\n`);
  assert.equal(parseCanonicalGraph(low + high).length, 2);
  assert.throws(() => parseCanonicalGraph(high + low), /line 2: it is out of order/);
});
