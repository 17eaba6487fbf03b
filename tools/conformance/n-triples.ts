import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Parser, Store } from "n3";
import { readContent } from "../../src/client/content.ts";
import { parseCanonicalGraph } from "../../src/encoding/rdf/canonical-graph.ts";
import { rdfType } from "../../src/encoding/rdf/terms.ts";
import { assertRefused, type Case } from "./case.ts";

const manifestTerm = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

interface Entry {
  readonly type: string;
  readonly action: string;
  readonly result?: string;
}

function readManifest(path: string): Entry[] {
  const store = new Store(
    new Parser({ baseIRI: pathToFileURL(path).href }).parse(readFileSync(path, "utf8")),
  );
  return store.getQuads(null, `${manifestTerm}action`, null, null).map(({ subject, object }) => {
    const [result] = store.getObjects(subject, `${manifestTerm}result`, null);
    const type = store.getObjects(subject, rdfType, null)[0].value;
    return { type, action: fileURLToPath(object.value), result: result && fileURLToPath(result.value) };
  });
}

const textOf = (path: string): string => readFileSync(path, "utf8");

async function checkValid(path: string): Promise<string> {
  const quads = new Parser({ format: "N-Triples" }).parse(textOf(path));
  if (quads.some(({ subject, object }) => [subject.termType, object.termType].includes("BlankNode"))) {
    const { text = "" } = await readContent(path, { dataset: true });
    await assertRefused(() => readContent(path), /blank node/);
    await assertRefused(() => parseCanonicalGraph(text), /^line \d+: .*blank node/);
    return "refused for blank nodes";
  }
  const { text = "" } = await readContent(path);
  assert.equal(parseCanonicalGraph(text).length, new Store(quads).size);
  return "accepted";
}

async function checkInvalid(path: string): Promise<string> {
  await assertRefused(() => readContent(path, { dataset: true }), /not valid n-triples|the IRI/);
  // Without its comments, which the chain would refuse first.
  await assertRefused(() => parseCanonicalGraph(textOf(path).replace(/^#.*\n/gm, "")), /^line \d+: /);
  return "refused as invalid";
}

export const syntaxCases = async (manifest: string): Promise<Case[]> =>
  readManifest(manifest).map(({ type, action }) => ({
    name: action,
    run: () => (type.endsWith("NegativeSyntax") ? checkInvalid(action) : checkValid(action)),
  }));

async function checkCanonical(action: string, expected: string): Promise<string> {
  if (/<<\(|--(ltr|rtl) \.$/m.test(expected)) {
    await assertRefused(() => readContent(action, { dataset: true }), /RDF 1\.2/);
    await assertRefused(() => parseCanonicalGraph(expected), /^line \d+: /);
    return "refused as RDF 1.2";
  }
  // The suite keeps the input's order of lines, and the chain sorts them.
  const lines = [...new Set(expected.match(/[^\n]*\n/g))].map((line) => Buffer.from(line));
  const sorted = Buffer.concat(lines.sort(Buffer.compare)).toString();
  assert.equal((await readContent(action)).text, sorted);
  assert.equal(parseCanonicalGraph(sorted).length, lines.length);
  if (textOf(action) !== sorted)
    await assertRefused(() => parseCanonicalGraph(textOf(action)), /^line \d+: /);
  return "canonicalized";
}

export const canonicalCases = async (manifest: string): Promise<Case[]> =>
  readManifest(manifest).map(({ action, result }) => ({
    name: action,
    run: async () => checkCanonical(action, textOf(result as string)),
  }));
