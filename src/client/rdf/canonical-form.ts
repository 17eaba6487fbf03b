import { createRequire } from "node:module";
import { binaryToText, textToBinary } from "../../encoding/binary.ts";
import { checkIri, checkLiteral } from "../../encoding/rdf/canonical-graph.ts";
import { iri, languageLiteral, literal } from "../../encoding/rdf/terms.ts";
import { UserError } from "../../encoding/user-error.ts";
import { isBlank, type Quad, type Term, termsOf } from "./quads.ts";

/** Bounds the search that tells look-alike blank nodes apart, which a small dataset can make endless. */
const maximumLabellingSteps = 1000;

type Labeller = (node: Term) => string;

function formatTerm(term: Term, label: Labeller): string {
  if (term.termType === "NamedNode") return iri(checkIri(term.value));
  if (isBlank(term)) return `_:${label(term)}`;
  if (term.termType !== "Literal")
    throw new UserError("triple terms belong to RDF 1.2, which is not supported");
  if (term.direction) throw new UserError("text directions belong to RDF 1.2, which is not supported");
  const language = term.language?.toLowerCase();
  checkLiteral({ value: term.value, datatype: term.datatype?.value, language });
  return language ? languageLiteral(term.value, language) : literal(term.value, term.datatype?.value);
}

function formatQuad(quad: Quad, label: Labeller): string {
  const terms = termsOf(quad).filter((term) => term.termType !== "DefaultGraph");
  return `${terms.map((term) => formatTerm(term, label)).join(" ")} .\n`;
}

function formatQuads(quads: readonly Quad[], label: Labeller): string {
  const lines = new Set(quads.map((quad) => textToBinary(formatQuad(quad, label))));
  return binaryToText([...lines].sort().join(""));
}

/** The canonical N-Triples that the chain stores. The quads must all be in the default graph. */
export function canonicalGraph(quads: readonly Quad[]): string {
  return formatQuads(quads, () => {
    const near = quads.find((quad) => termsOf(quad).some(isBlank))?.predicate.value;
    throw new UserError(
      `the graph has a blank node, beside <${near}>, and a stored graph may have none; give it an IRI, or treat the file as a dataset`,
    );
  });
}

/** Canonical N-Quads by RDFC-1.0. The library only labels blank nodes: it sorts and escapes differently. */
export async function canonicalDataset(quads: readonly Quad[]): Promise<string> {
  const ownLabel: Labeller = (node) => node.value;
  const withBlanks = quads.filter((quad) => termsOf(quad).some(isBlank));
  const distinct = [...new Map(withBlanks.map((quad) => [formatQuad(quad, ownLabel), quad])).values()];
  const canonicalIdMap = new Map<string, string>();
  const { canonize } = createRequire(import.meta.url)("rdf-canonize");
  const maxDeepIterations = maximumLabellingSteps + distinct.length;
  await canonize(distinct, { algorithm: "RDFC-1.0", canonicalIdMap, maxDeepIterations }).catch(
    (error: Error) => {
      if (!/iterations/i.test(error.message)) throw error;
      throw new UserError("too many blank nodes look alike to be labelled; give them IRIs");
    },
  );
  return formatQuads(quads, (node) => canonicalIdMap.get(node.value) as string);
}
