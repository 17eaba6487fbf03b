import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { accountUri } from "../../encoding/rdf/terms.ts";
import { termNotFound, wrongKind } from "../../generated/schema/errors.ts";
import type { Definition, Term } from "../../generated/weft/schema/v1/types_pb.ts";
import { terms, urisById } from "./state.ts";

export const kinds = ["property", "class", "label"] as const;
export type Kind = (typeof kinds)[number];

export const definitionOf = (term: Term): Definition => term.definition as Definition;

export const kindOf = (term: Term): Kind => kinds.find((kind) => definitionOf(term)[kind]) as Kind;

export const termUri = (owner: string, name: string): string => `${accountUri(owner)}/s/${name}`;

/** Finds terms, reading each from the store once. */
export class Terms {
  readonly #known = new Map<string, Term | undefined>();

  constructor(private readonly context: Context) {}

  /** Makes a term that is not yet stored known. */
  add(term: Term): void {
    this.#known.set(term.uri, term);
  }

  find(uri: string): Term | undefined {
    if (!uri.includes("/s/")) return undefined;
    if (!this.#known.has(uri)) this.#known.set(uri, terms.get(this.context, uri));
    return this.#known.get(uri);
  }

  /** The term with an id or a URI or, among an owner's terms, a name. */
  require(reference: string, kind?: Kind, owner?: string): Term {
    const term = this.find(this.#uriOf(reference, owner));
    if (!term) throw new ChainError(termNotFound, `"${excerpt(reference)}"`);
    if (kind === undefined || kindOf(term) === kind) return term;
    throw new ChainError(wrongKind, `${term.uri} is a ${kindOf(term)}, not a ${kind}`);
  }

  #uriOf(reference: string, owner: string | undefined): string {
    if (/^\d{1,19}$/.test(reference)) return urisById.get(this.context, BigInt(reference)) ?? "";
    return owner === undefined || reference.includes("/") ? reference : termUri(owner, reference);
  }
}
