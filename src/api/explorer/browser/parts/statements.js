// RDF, for claims and for the answers of SPARQL.
import { tag, tagWith } from "../dom.js";
import { path, rest } from "../node.js";
import { facts } from "./layout.js";
import { pageOf, reference } from "./links.js";
import { muted, words } from "./text.js";
import { listOf, longText } from "./values.js";

const rdfType = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const escapes = { t: "\t", b: "\b", n: "\n", r: "\r", f: "\f" };

const unescaped = (text) =>
  text.replace(/\\(?:u(\w{4})|U(\w{8})|(.))/g, (_, short, long, letter) =>
    letter ? (escapes[letter] ?? letter) : String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );

/** A term of N-Triples, in the form that SPARQL's JSON results have. */
function termOf(text) {
  if (text.startsWith("<")) return { type: "uri", value: unescaped(text.slice(1, -1)) };
  if (!text.startsWith('"')) return { type: "bnode", value: text };
  const end = text.lastIndexOf('"');
  const [, language, datatype] = /^(?:@(.+)|\^\^<(.+)>)?/.exec(text.slice(end + 1));
  return { type: "literal", value: unescaped(text.slice(1, end)), "xml:lang": language, datatype };
}

/** Reads N-Triples as the node writes them: a line each, with single spaces. */
export const parseTriples = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => {
      const [subject, predicate, object] = /^(\S+) (\S+) (.+) \.$/s.exec(line).slice(1).map(termOf);
      return { subject, predicate, object };
    });

export function showTerm(term) {
  if (!term) return undefined;
  if (term.type === "uri") return reference(term.value, false);
  const text = typeof term.value === "string" ? term.value : JSON.stringify(term.value);
  return tagWith(
    "span.literal",
    { title: term.datatype },
    longText(text),
    term["xml:lang"] && muted(` @${term["xml:lang"]}`),
  );
}

function propertyName({ value }) {
  const name = value === rdfType ? "Type" : words(/[^/#:]*$/.exec(value)[0] || value);
  const label = pageOf(value) ? reference(value) : tag("span");
  label.className = "";
  label.title = value;
  label.textContent = name;
  return label;
}

/** A stored graph, subject by subject. */
export async function graphOf(id) {
  const { ntriples } = await rest(path`/weft/data/v1/graph/${id}`);
  const subjects = Map.groupBy(parseTriples(ntriples), ({ subject }) => subject.value);
  return listOf([...subjects], ([subject, triples]) =>
    tag(
      "div.message",
      tag("h3.subject", reference(subject)),
      listOf(triples, ({ predicate, object }) => facts([propertyName(predicate), showTerm(object)])),
    ),
  );
}
