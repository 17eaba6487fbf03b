import { type Binary, textToBinary } from "../binary.ts";
import { excerpt } from "../excerpt.ts";
import { UserError } from "../user-error.ts";
import { iriProblem } from "./iri.ts";
import { languageTagProblem } from "./language-tag.ts";
import { escapedCharacters, namespaces, rdfLangString, xsdString } from "./terms.ts";

/** An IRI, or with a datatype, a literal. */
export interface GraphObject {
  readonly value: string;
  readonly datatype?: string;
  readonly language?: string;
}

export interface Triple {
  readonly subject: string;
  readonly predicate: string;
  readonly object: GraphObject;
}

const canonicalEscapes = /\\(?:[btnfr"\\]|u(?:00(?:0[0-7BEF]|1[0-9A-F]|7F)|FFF[EF]))/g;

export function checkIri(value: string): string {
  const problem = iriProblem(value);
  if (problem) throw new UserError(`the IRI <${excerpt(value)}> ${problem}`);
  return value;
}

/** Refuses a literal that a strict RDF store would. */
export function checkLiteral({ value, datatype = xsdString, language }: GraphObject): void {
  if (/\p{Surrogate}/u.test(value)) throw new UserError("a literal holds half of a surrogate pair");
  if (language) {
    const problem = languageTagProblem(language);
    if (problem) throw new UserError(`the language tag "${excerpt(language)}" ${problem}`);
  } else if (datatype === rdfLangString || datatype === `${namespaces.rdf}dirLangString`) {
    throw new UserError(`a literal of the type <${datatype}> needs a language tag`);
  } else if (datatype !== xsdString) checkIri(datatype);
}

function readIri(text: string, role: string): string {
  if (text.startsWith("_:")) throw new UserError(`the ${role} is a blank node; give it an IRI`);
  if (text.startsWith("<") && text.endsWith(">")) return checkIri(text.slice(1, -1));
  throw new UserError(`the ${role} must be an IRI in angle brackets, not "${excerpt(text)}"`);
}

function readLiteral(text: string): GraphObject {
  const end = text.lastIndexOf('"');
  if (end === 0) throw new UserError("the literal is not closed");
  const body = text.slice(1, end);
  const rest = body.replace(canonicalEscapes, "");
  const wrong = rest[rest.search(escapedCharacters)];
  if (wrong === "\\") throw new UserError("the literal holds an escape that RDFC-1.0 does not use");
  if (wrong !== undefined) {
    const code = wrong.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    throw new UserError(`the literal holds U+${code}, which must be escaped`);
  }
  // Canonical escapes are a subset of JSON's.
  const value: string = rest.length === body.length ? body : JSON.parse(`"${body}"`);
  const suffix = text.slice(end + 1);
  if (suffix === "") return { value, datatype: xsdString };
  if (suffix.startsWith("@")) return { value, datatype: rdfLangString, language: suffix.slice(1) };
  if (!suffix.startsWith("^^")) throw new UserError(`"${excerpt(suffix)}" follows the literal`);
  const datatype = readIri(suffix.slice(2), "datatype");
  if (datatype === xsdString) throw new UserError("the datatype xsd:string must be left out");
  return { value, datatype };
}

function readTriple(line: string): Triple {
  if (line.endsWith("\r")) throw new UserError("the line ends with CR LF, not with LF alone");
  const first = line.indexOf(" ");
  const second = line.indexOf(" ", first + 1);
  if (first < 1 || second < first + 2 || !line.endsWith(" .") || second > line.length - 4) {
    throw new UserError('a line is a subject, a predicate, an object and ".", with one space between them');
  }
  const subject = readIri(line.slice(0, first), "subject");
  const predicate = readIri(line.slice(first + 1, second), "predicate");
  const text = line.slice(second + 1, -2);
  if (!text.startsWith('"')) return { subject, predicate, object: { value: readIri(text, "object") } };
  const object = readLiteral(text);
  checkLiteral(object);
  return { subject, predicate, object };
}

/** Reads canonical N-Triples without blank nodes in linear time. It refuses other text at its first bad line. */
export function parseCanonicalGraph(text: string): Triple[] {
  const triples: Triple[] = [];
  let previous: Binary = "";
  try {
    for (let start = 0; start < text.length; ) {
      const end = text.indexOf("\n", start);
      if (end < 0) throw new UserError("the last line must end with a line feed");
      const line = text.slice(start, end);
      const triple = readTriple(line);
      // JavaScript orders strings by UTF-16 units, which differs from UTF-8 beyond U+FFFF.
      const bytes = textToBinary(line);
      if (bytes === previous) throw new UserError("it is a duplicate of the line before");
      if (bytes < previous) throw new UserError("it is out of order: lines are sorted by their UTF-8 bytes");
      previous = bytes;
      triples.push(triple);
      start = end + 1;
    }
  } catch (error) {
    throw error instanceof UserError ? new UserError(`line ${triples.length + 1}: ${error.message}`) : error;
  }
  return triples;
}
