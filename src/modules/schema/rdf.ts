import {
  accountUri,
  describe,
  iri,
  languageLiteral,
  rdfLangString,
  term,
  typed,
  xsdString,
} from "../../encoding/rdf/terms.ts";
import {
  type Class,
  type Property,
  PropertyType,
  type Term,
  type Text,
} from "../../generated/weft/schema/v1/types_pb.ts";
import { definitionOf } from "./terms.ts";
import { boundsOf, literalTypes } from "./value-types.ts";

const type = term("rdf", "type");
const shapeOf = (property: string): string => iri(`${property}#shape`);
const textsOf = (texts: readonly Text[]) =>
  texts.map(({ text, language }) => languageLiteral(text, language));

/** An RDF list whose cells are named `<name>-0`, `<name>-1` and so on. */
function describeList(name: string, items: readonly string[]): string {
  const cell = (index: number) => (index < items.length ? iri(`${name}-${index}`) : term("rdf", "nil"));
  const describeCell = (item: string, index: number) =>
    describe(cell(index), [
      [term("rdf", "first"), item],
      [term("rdf", "rest"), cell(index + 1)],
    ]);
  return items.map(describeCell).join("");
}

function describeRelatives(uri: string, predicate: string, above: string[], below: string[]): string {
  const lower = below.map((other) => describe(iri(other), [[predicate, iri(uri)]]));
  return describe(iri(uri), [[predicate, ...above.map(iri)]]) + lower.join("");
}

function describeValues(uri: string, property: Property): string {
  const shape = shapeOf(uri);
  if (property.type === PropertyType.ENUM) {
    const list = describeList(`${uri}#in`, property.enumLabels.map(iri));
    return describe(shape, [[term("sh", "in"), iri(`${uri}#in-0`)]]) + list;
  }
  if (property.type === PropertyType.STRING) {
    const choices = [iri(`${uri}#plain`), iri(`${uri}#localized`)];
    return (
      describe(shape, [[term("sh", "or"), iri(`${uri}#or-0`)]]) +
      describeList(`${uri}#or`, choices) +
      describe(choices[0], [[term("sh", "datatype"), iri(xsdString)]]) +
      describe(choices[1], [[term("sh", "datatype"), iri(rdfLangString)]])
    );
  }
  const datatype = literalTypes[property.type]?.datatype;
  const range = datatype ?? property.class;
  const boundType = property.type === PropertyType.DOUBLE ? "double" : "integer";
  const [minimum, maximum] = boundsOf(property).map((bound) => (bound ? typed(bound, boundType) : undefined));
  const constraints = describe(shape, [
    datatype ? [term("sh", "datatype"), iri(datatype)] : [term("sh", "nodeKind"), term("sh", "IRI")],
    [term("sh", "class"), property.class ? iri(property.class) : undefined],
    [term("sh", "minInclusive"), minimum],
    [term("sh", "maxInclusive"), maximum],
  ]);
  return describe(iri(uri), [[term("rdfs", "range"), range ? iri(range) : undefined]]) + constraints;
}

function describeProperty(uri: string, property: Property): string {
  return (
    describe(iri(uri), [[type, term("rdf", "Property")]]) +
    describeRelatives(uri, term("rdfs", "subPropertyOf"), property.superProperties, property.subProperties) +
    describe(shapeOf(uri), [
      [type, term("sh", "PropertyShape")],
      [term("sh", "path"), iri(uri)],
      [term("sh", "maxCount"), property.many ? undefined : typed(1, "integer")],
    ]) +
    describeValues(uri, property)
  );
}

function describeClass(uri: string, { requiredProperties, optionalProperties, ...relatives }: Class): string {
  const requirements = requiredProperties.map((_, index) => iri(`${uri}#required-${index}`));
  const describeRequirement = (shape: string, index: number) =>
    describe(shape, [
      [type, term("sh", "PropertyShape")],
      [term("sh", "path"), iri(requiredProperties[index])],
      [term("sh", "minCount"), typed(1, "integer")],
    ]);
  return (
    describe(iri(uri), [
      [type, term("rdfs", "Class"), term("sh", "NodeShape")],
      [
        term("sh", "property"),
        ...[...requiredProperties, ...optionalProperties].map(shapeOf),
        ...requirements,
      ],
    ]) +
    describeRelatives(uri, term("rdfs", "subClassOf"), relatives.superClasses, relatives.subClasses) +
    requirements.map(describeRequirement).join("")
  );
}

/** A term in RDFS and SHACL, as N-Triples. */
export function describeTerm(stored: Term): string {
  const { uri } = stored;
  const definition = definitionOf(stored);
  const common = describe(iri(uri), [
    [term("xrn", "id"), typed(stored.id, "integer")],
    [term("xrn", "owner"), iri(accountUri(stored.owner))],
    [term("rdfs", "label"), ...textsOf(definition.labels)],
    [term("rdfs", "comment"), ...textsOf(definition.comments)],
  ]);
  if (definition.property) return common + describeProperty(uri, definition.property);
  if (definition.class) return common + describeClass(uri, definition.class);
  return common + describe(iri(uri), [[type, term("xrn", "Label")]]);
}
