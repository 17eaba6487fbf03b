import type { Quad, Term } from "../client/rdf/quads.ts";
import { namespaces, rdfType } from "../encoding/rdf/terms.ts";
import { UserError } from "../encoding/user-error.ts";

/** The name of an IRI in Weft's vocabulary, if it is in it. */
const vocabularyName = (iri: string): string | undefined =>
  iri.startsWith(namespaces.xrn) ? iri.slice(namespaces.xrn.length) : undefined;

export function shortName(iri: string): string {
  const name = vocabularyName(iri);
  return name === undefined ? `<${iri}>` : `xrn:${name}`;
}

/** What a graph says of one subject. Properties and types go by their names in Weft's vocabulary. */
export class Subject {
  readonly quads: Quad[] = [];

  constructor(readonly id: string) {}

  get types(): string[] {
    return this.#objects(rdfType).flatMap(({ value }) => vocabularyName(value) ?? []);
  }

  #objects(predicate: string): Term[] {
    return this.quads.filter((quad) => quad.predicate.value === predicate).map(({ object }) => object);
  }

  all(property: string): string[] {
    return [...new Set(this.#objects(namespaces.xrn + property).map(({ value }) => value))].sort();
  }

  optional(property: string): string | undefined {
    const [first, second] = this.all(property);
    if (second !== undefined) throw new UserError(`it has more than one xrn:${property}`);
    return first;
  }

  one(property: string): string {
    const value = this.optional(property);
    if (value === undefined) throw new UserError(`it has no xrn:${property}`);
    return value;
  }

  /** Refuses any other property of the vocabulary, which is likely a slip of the pen. */
  allowOnly(...properties: string[]): void {
    for (const { predicate } of this.quads) {
      const name = vocabularyName(predicate.value);
      if (name === undefined || properties.includes(name)) continue;
      throw new UserError(`xrn:${name} is none of ${properties.map((each) => `xrn:${each}`).join(", ")}`);
    }
  }
}

export function subjectsOf(quads: readonly Quad[]): Map<string, Subject> {
  const subjects = new Map<string, Subject>();
  for (const quad of quads) {
    const id = quad.subject.value;
    const subject = subjects.get(id) ?? new Subject(id);
    subjects.set(id, subject);
    subject.quads.push(quad);
  }
  return subjects;
}
