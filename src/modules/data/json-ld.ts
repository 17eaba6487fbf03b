import type { GraphObject, Triple } from "../../encoding/rdf/canonical-graph.ts";
import { rdfType, xsdString } from "../../encoding/rdf/terms.ts";

function expandObject({ value, datatype, language }: GraphObject): object {
  if (datatype === undefined) return { "@id": value };
  // PostgreSQL's jsonb cannot hold U+0000.
  const text = { "@value": value.replaceAll("\0", "\uFFFD") };
  if (language) return { ...text, "@language": language };
  return datatype === xsdString ? text : { ...text, "@type": datatype };
}

/** A graph in expanded JSON-LD: one node object for each subject. */
export function expandedJsonLd(triples: readonly Triple[]): object[] {
  const nodes = new Map<string, Record<string, unknown[]>>();
  for (const { subject, predicate, object } of triples) {
    const node = nodes.get(subject) ?? {};
    nodes.set(subject, node);
    const isType = predicate === rdfType && object.datatype === undefined;
    const key = isType ? "@type" : predicate;
    node[key] ??= [];
    node[key].push(isType ? object.value : expandObject(object));
  }
  return [...nodes].map(([subject, node]) => ({ "@id": subject, ...node }));
}
