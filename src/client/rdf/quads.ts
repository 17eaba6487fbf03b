/** A term in the shape that RDF/JS libraries share. */
export interface Term {
  readonly termType: string;
  readonly value: string;
  readonly language?: string;
  readonly direction?: string;
  readonly datatype?: { readonly value: string };
}

export interface Quad {
  readonly subject: Term;
  readonly predicate: Term;
  readonly object: Term;
  readonly graph: Term;
}

export const termsOf = (quad: Quad): Term[] => [quad.subject, quad.predicate, quad.object, quad.graph];

export const isBlank = (term: Term): boolean => term.termType === "BlankNode";

export const hasNamedGraphs = (quads: readonly Quad[]): boolean =>
  quads.some((quad) => quad.graph.termType !== "DefaultGraph");
