import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import type { GraphObject, Triple } from "../../encoding/rdf/canonical-graph.ts";
import { rdfLangString, rdfType, xsdString } from "../../encoding/rdf/terms.ts";
import {
  gasPerStep,
  gasPerValueCharacter,
  gasPerWktCharacter,
  maximumViolations,
} from "../../generated/schema/constants.ts";
import {
  type Class,
  type Property,
  PropertyType,
  type Term,
  type Violation,
  ViolationSchema,
} from "../../generated/weft/schema/v1/types_pb.ts";
import { definitionOf, Terms } from "./terms.ts";
import { boundsOf, isAtMost, literalTypes } from "./value-types.ts";

/** One property of a class, its own or inherited. */
interface Member {
  readonly term: Term;
  readonly property: Property;
  readonly labels: ReadonlySet<string>;
  isRequired: boolean;
}

function remember<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

/** One check of one graph. Every loop pays gas for each turn. */
class GraphCheck {
  readonly #violations: Violation[] = [];
  readonly #known: Terms;
  /** The objects of each subject, by predicate. */
  readonly #nodes = new Map<string, Map<string, GraphObject[]>>();
  readonly #members = new Map<Term, Member[]>();
  readonly #narrower = new Map<Term, Set<string>>();
  readonly #visited = new Map<Term, Set<string>>();
  readonly #waiting: [node: string, target: Term][] = [];

  constructor(private readonly context: Context) {
    this.#known = new Terms(context);
  }

  run(triples: readonly Triple[], target: Term): Violation[] {
    this.#known.add(target);
    for (const { subject, predicate, object } of triples) {
      this.#step();
      const node = remember(this.#nodes, subject, () => new Map<string, GraphObject[]>());
      remember(node, predicate, () => []).push(object);
    }
    for (const node of this.#nodes.keys()) this.#visitInstance(node, target);
    if (this.#waiting.length === 0) this.#report("", "", `the graph has no instance of ${target.uri}`);
    // Checking a node adds the nodes that it refers to.
    for (const [node, nodeClass] of this.#waiting) {
      for (const member of this.#membersOf(nodeClass)) {
        if (this.#violations.length === maximumViolations) return this.#violations;
        this.#checkMember(node, member);
      }
    }
    return this.#violations;
  }

  #step(count = 1): void {
    this.context.gas.consume(count * gasPerStep, "check a class");
  }

  #report(node: string, property: string, reason: string): void {
    if (this.#violations.length === maximumViolations) return;
    this.#violations.push(create(ViolationSchema, { node, property, reason }));
  }

  #countsAs(uri: string, target: Term): boolean {
    this.#step();
    this.context.gas.consume(uri.length, "check a class");
    const narrower = remember(this.#narrower, target, () => new Set([target.uri, ...target.descendants]));
    return (
      narrower.has(uri) || (this.#known.find(uri)?.ancestors.some((above) => narrower.has(above)) ?? false)
    );
  }

  /** Whether a node is an instance of a class. If so it is checked, once. */
  #visitInstance(node: string, target: Term): boolean {
    const visited = remember(this.#visited, target, () => new Set<string>());
    if (visited.has(node)) return true;
    const types = this.#nodes.get(node)?.get(rdfType) ?? [];
    if (!types.some((type) => this.#countsAs(type.value, target) && type.datatype === undefined))
      return false;
    visited.add(node);
    this.#waiting.push([node, target]);
    return true;
  }

  #membersOf(target: Term): Member[] {
    return remember(this.#members, target, () => {
      const members = new Map<string, Member>();
      for (const uri of [target.uri, ...target.ancestors]) {
        const { requiredProperties, optionalProperties } = definitionOf(this.#known.require(uri))
          .class as Class;
        this.#step(1 + requiredProperties.length + optionalProperties.length);
        const memberOf = (property: string) => remember(members, property, () => this.#member(property));
        for (const property of requiredProperties) memberOf(property).isRequired = true;
        for (const property of optionalProperties) memberOf(property);
      }
      return [...members.values()];
    });
  }

  #member(uri: string): Member {
    const term = this.#known.require(uri);
    const property = definitionOf(term).property as Property;
    this.#step(property.enumLabels.length);
    return { term, property, labels: new Set(property.enumLabels), isRequired: false };
  }

  #checkMember(node: string, member: Member): void {
    const report = (reason: string) => this.#report(node, member.term.uri, reason);
    const values = new Set<string>();
    for (const [predicate, objects] of this.#nodes.get(node) ?? []) {
      if (!this.#countsAs(predicate, member.term)) continue;
      for (const object of objects) {
        const { value, datatype = "", language = "" } = object;
        const price = member.property.type === PropertyType.WKT ? gasPerWktCharacter : gasPerValueCharacter;
        this.context.gas.consume(2 * gasPerStep + (value.length + datatype.length) * price, "check a value");
        // A value that a property and its sub-property both give counts once.
        values.add(`${datatype} ${language} ${value}`);
        const problem = this.#problemOf(object, member);
        if (problem) report(`${excerpt(value)} ${problem}`);
      }
    }
    if (values.size === 0 && member.isRequired) report("a value is required");
    if (values.size > 1 && !member.property.many)
      report(`one value is allowed, and there are ${values.size}`);
  }

  #problemOf({ value, datatype }: GraphObject, { property, labels }: Member): string | undefined {
    if (property.type === PropertyType.STRING) {
      return datatype === xsdString || datatype === rdfLangString ? undefined : "is not a string";
    }
    const literalType = literalTypes[property.type];
    if (!literalType) {
      if (datatype !== undefined) return "is a literal, not an IRI";
      if (property.type === PropertyType.ENUM)
        return labels.has(value) ? undefined : "is not one of the labels";
      const fits = !property.class || this.#visitInstance(value, this.#known.require(property.class));
      return fits ? undefined : `is not an instance of ${property.class} in this graph`;
    }
    if (datatype !== literalType.datatype) return `does not have the datatype ${literalType.name}`;
    if (!literalType.isValid(value)) return `is not a valid ${literalType.name}`;
    const [minimum, maximum] = boundsOf(property);
    if (minimum && !isAtMost(property.type, minimum, value)) return `is below the minimum, ${minimum}`;
    if (maximum && !isAtMost(property.type, value, maximum)) return `is above the maximum, ${maximum}`;
    return undefined;
  }
}

export const checkGraph = (context: Context, triples: readonly Triple[], target: Term): Violation[] =>
  new GraphCheck(context).run(triples, target);
