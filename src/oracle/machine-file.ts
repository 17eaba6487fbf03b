// Turtle files as their authors write them, made into graphs that the chain can store.
import { canonicalDataset, canonicalGraph } from "../client/rdf/canonical-form.ts";
import { isBlank, type Quad, type Term } from "../client/rdf/quads.ts";
import { parseRdf } from "../client/rdf/read-rdf.ts";
import { decodeText, readUserFile } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";
import { maximumGraphBytes } from "../generated/data/constants.ts";
import { memoryIri } from "./constructed.ts";
import { shortName } from "./subjects.ts";

/** Comments and layout may make a file much larger than its graph. */
const maximumFileBytes = 8 * maximumGraphBytes;

/** A query in a long string keeps its line ends, which must not change the code's hash. */
const readTurtle = (path: string): Promise<Quad[]> =>
  parseRdf(decodeText(readUserFile(path, maximumFileBytes), path).replace(/\r\n?/g, "\n"), "turtle", path);

const named = (term: Term): Term =>
  isBlank(term) ? { termType: "NamedNode", value: `urn:weft:node:${/\d+$/.exec(term.value)}` } : term;

/** A stored graph has no blank nodes, so each gets an IRI from its canonical label. */
export async function readCodeFile(path: string): Promise<{ quads: Quad[]; ntriples: string }> {
  const labelled = await parseRdf(await canonicalDataset(await readTurtle(path)), "n-triples", path);
  const quads = labelled.map(({ subject, predicate, object, graph }) => ({
    subject: named(subject),
    predicate,
    object: named(object),
    graph,
  }));
  const ntriples = canonicalGraph(quads);
  const size = Buffer.byteLength(ntriples);
  if (size <= maximumGraphBytes) return { quads, ntriples };
  throw new UserError(
    `${path}: its graph has ${size} bytes, and the chain stores at most ${maximumGraphBytes}`,
  );
}

export async function readMemoryFile(path: string): Promise<string> {
  const quads = await readTurtle(path);
  if (quads.length === 0) throw new UserError(`${path} holds no triples`);
  const other = quads.find(({ subject }) => subject.value !== memoryIri);
  if (!other) return canonicalGraph(quads);
  throw new UserError(
    `${path}: every triple must be about xrn:memory, and one is about ${shortName(other.subject.value)}`,
  );
}
