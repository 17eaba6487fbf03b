import { toUpperHex } from "../binary.ts";

export const namespaces = {
  xrn: "http://regen.network/schema#",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
  geo: "http://www.opengis.net/ont/geosparql#",
  sf: "http://www.opengis.net/ont/sf#",
  sh: "http://www.w3.org/ns/shacl#",
} as const;

export const rdfType = `${namespaces.rdf}type`;
export const xsdString = `${namespaces.xsd}string`;
export const wktLiteral = `${namespaces.geo}wktLiteral`;
export const rdfLangString = `${namespaces.rdf}langString`;

const shortEscapes: Record<string, string> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** The characters that RDFC-1.0 escapes in a literal, and no others. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
export const escapedCharacters = /[\u0000-\u001F"\\\u007F\uFFFE\uFFFF]/g;

const escapeCharacter = (character: string): string =>
  shortEscapes[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

const quote = (text: string): string => `"${text.replace(escapedCharacters, escapeCharacter)}"`;

// Each function below writes one term of canonical N-Triples.

/** The IRI must be valid: nothing in it is escaped. */
export const iri = (value: string): string => `<${value}>`;

/** A name of a known vocabulary, such as `term("xrn", "tx")`. */
export const term = (prefix: keyof typeof namespaces, name: string): string => iri(namespaces[prefix] + name);

export const literal = (text: string, datatype: string = xsdString): string =>
  datatype === xsdString ? quote(text) : `${quote(text)}^^${iri(datatype)}`;

export const languageLiteral = (text: string, language: string): string =>
  language ? `${quote(text)}@${language}` : quote(text);

/** A literal of an XML Schema type, such as `typed(7n, "integer")`. */
export const typed = (value: string | bigint | number | boolean, type: string): string =>
  literal(String(value), namespaces.xsd + type);

/** A predicate and its objects. An undefined object gives no triple. */
export type Statement = readonly [predicate: string, ...objects: (string | undefined)[]];

/** The lines of N-Triples that say these things of one subject. */
export function describe(subject: string, statements: readonly Statement[]): string {
  let lines = "";
  for (const [predicate, ...objects] of statements) {
    for (const object of objects) if (object !== undefined) lines += `${subject} ${predicate} ${object} .\n`;
  }
  return lines;
}

/** An `xrn:1…` address is its own URI. Any other follows `xrn:account/`. A URI is returned as it is. */
export function accountUri(address: string): string {
  const isUri = /^[a-z][a-z0-9+.-]*:[a-z0-9]+$/.test(address) || address.startsWith("xrn:account/");
  return isUri ? address : `xrn:account/${encodeURIComponent(address)}`;
}

export const transactionUri = (height: bigint, hash: Uint8Array): string =>
  `xrn://${height}/tx/${toUpperHex(hash)}`;
