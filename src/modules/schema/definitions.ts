import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { parseDouble } from "../../encoding/rdf/xsd.ts";
import {
  gasPerStep,
  maximumNameLength,
  maximumReferences,
  maximumRelatives,
} from "../../generated/schema/constants.ts";
import { invalidDefinition, nameTaken } from "../../generated/schema/errors.ts";
import {
  type Class,
  type Definition,
  type Property,
  PropertyType,
  type Term,
  TermSchema,
} from "../../generated/weft/schema/v1/types_pb.ts";
import { ids, terms, urisById } from "./state.ts";
import { definitionOf, type Kind, kinds, Terms, termUri } from "./terms.ts";
import { changeTexts } from "./texts.ts";
import { boundsOf, isAtMost } from "./value-types.ts";

const namePattern = new RegExp(`^[A-Za-z][A-Za-z0-9_-]{0,${maximumNameLength - 1}}$`);

function refuse(problem: string): never {
  throw new ChainError(invalidDefinition, problem);
}

const urisOf = (list: readonly Term[]): string[] => list.map((term) => term.uri);

function checkBounds(property: Property): void {
  const integers = [property.integerMin, property.integerMax].filter(Boolean);
  const doubles = [property.doubleMin, property.doubleMax].filter(Boolean);
  if (
    integers.length > 0 &&
    property.type !== PropertyType.INTEGER &&
    property.type !== PropertyType.DECIMAL
  ) {
    refuse("only an integer or a decimal has integer bounds");
  }
  if (doubles.length > 0 && property.type !== PropertyType.DOUBLE) refuse("only a double has double bounds");
  if (integers.some((bound) => !/^-?\d{1,78}$/.test(bound))) refuse("an integer bound is 1 to 78 digits");
  if (doubles.some((bound) => bound.length > 32 || !Number.isFinite(parseDouble(bound)))) {
    refuse("a double bound is a finite number of 32 characters at most");
  }
  const [minimum, maximum] = boundsOf(property);
  if (minimum && maximum && !isAtMost(property.type, minimum, maximum)) {
    refuse(`the minimum, ${minimum}, is above the maximum, ${maximum}`);
  }
}

/** Checks what one term says of others, and replaces each reference with a URI. */
export class Linker {
  constructor(
    private readonly context: Context,
    private readonly known: Terms,
    private readonly term: Term,
  ) {}

  linkProperty(property: Property): Property {
    const { type } = property;
    if (type === PropertyType.UNSPECIFIED || !(type in PropertyType)) refuse("a property needs a type");
    if (property.class && type !== PropertyType.OBJECT) refuse("only an object has a class");
    if (property.enumLabels.length > 0 !== (type === PropertyType.ENUM)) {
      refuse("an enum has at least one label, and no other type has any");
    }
    checkBounds(property);
    const [above, below] = this.#relate(property.superProperties, property.subProperties, "property");
    const stranger = [...above, ...below].find((other) => definitionOf(other).property?.type !== type);
    if (stranger) refuse(`${stranger.uri} has another type`);
    return {
      ...property,
      class: property.class && this.#resolve([property.class], "class")[0].uri,
      superProperties: urisOf(above),
      subProperties: urisOf(below),
      enumLabels: urisOf(this.#resolve(property.enumLabels, "label")),
    };
  }

  linkClass(definition: Class): Class {
    const [above, below] = this.#relate(definition.superClasses, definition.subClasses, "class");
    return { ...this.linkMembers(definition), superClasses: urisOf(above), subClasses: urisOf(below) };
  }

  linkMembers(definition: Class): Class {
    const requiredProperties = urisOf(this.#resolve(definition.requiredProperties, "property"));
    const optionalProperties = urisOf(this.#resolve(definition.optionalProperties, "property"));
    const required = new Set(requiredProperties);
    const both = optionalProperties.find((uri) => required.has(uri));
    if (both) refuse(`${both} is both required and optional`);
    return { ...definition, requiredProperties, optionalProperties };
  }

  #resolve(references: readonly string[], kind: Kind): Term[] {
    if (references.length > maximumReferences) refuse(`a list has ${maximumReferences} references at most`);
    this.context.gas.consume(references.length * gasPerStep, "resolve references");
    const found = new Set<Term>();
    for (const reference of references) {
      const term = this.known.require(reference, kind, this.term.owner);
      if (found.has(term)) refuse(`${term.uri} is listed twice`);
      found.add(term);
    }
    return [...found];
  }

  #relate(superTerms: readonly string[], subTerms: readonly string[], kind: Kind): [Term[], Term[]] {
    const [above, below] = [superTerms, subTerms].map((references) => this.#resolve(references, kind));
    const late = [...above, ...below].find((other) => other.id >= this.term.id);
    if (late) refuse(`${late.uri} must be defined before a term that names it as a super- or sub-term`);
    this.term.ancestors = this.#closure(above, "ancestors");
    this.term.descendants = this.#closure(below, "descendants");
    const cycle = this.term.ancestors.find((uri) => this.term.descendants.includes(uri));
    if (cycle) refuse(`${cycle} would be both above and below it`);
    return [above, below];
  }

  #closure(nearest: readonly Term[], direction: "ancestors" | "descendants"): string[] {
    const all = new Set<string>();
    for (const other of nearest) {
      this.context.gas.consume(other[direction].length * gasPerStep, "gather relatives");
      for (const uri of [other.uri, ...other[direction]]) all.add(uri);
      if (all.size > maximumRelatives) refuse(`a term has ${maximumRelatives} ${direction} at most`);
    }
    return [...all];
  }
}

function naming<Result>(name: string, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof ChainError ? error.wrap(`"${excerpt(name)}"`) : error;
  }
}

/** Gives each definition its id, then checks and stores them in order. They may refer to each other. */
export function defineTerms(
  context: Context,
  entries: readonly { owner: string; definition: Definition }[],
): Term[] {
  const known = new Terms(context);
  const added = entries.map(({ owner, definition }) =>
    naming(definition.name, () => {
      if (!namePattern.test(definition.name)) {
        refuse(
          `a name is a letter, then letters, digits, "_" and "-", ${maximumNameLength} characters at most`,
        );
      }
      if (kinds.filter((kind) => definition[kind]).length !== 1) {
        refuse("a definition is exactly one of a property, a class and a label");
      }
      const uri = termUri(owner, definition.name);
      if (known.find(uri)) throw new ChainError(nameTaken);
      const term = create(TermSchema, { id: ids.next(context), uri, owner, definition });
      known.add(term);
      urisById.set(context, term.id, uri);
      return term;
    }),
  );
  for (const term of added) {
    const definition = definitionOf(term);
    const linker = new Linker(context, known, term);
    term.definition = naming(definition.name, () => ({
      ...definition,
      labels: changeTexts([], definition.labels),
      comments: changeTexts([], definition.comments),
      property: definition.property && linker.linkProperty(definition.property),
      class: definition.class && linker.linkClass(definition.class),
    }));
    terms.set(context, term.uri, term);
  }
  return added;
}
