import { graphRule, type Projection, tableRule } from "../../app/projection.ts";
import { provenanceRow, provenanceStatements } from "../../app/provenance.ts";
import { toHex } from "../../encoding/binary.ts";
import { parseCanonicalGraph } from "../../encoding/rdf/canonical-graph.ts";
import { accountUri, describe, iri, literal, term, typed } from "../../encoding/rdf/terms.ts";
import { sql } from "../../generated/sql/data_sql.ts";
import { expandedJsonLd } from "./json-ld.ts";
import { algorithms, kinds } from "./kinds.ts";
import { anchors, graphs, rawData, records } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: records,
      table: "data_record",
      where: ([hash, kind, algorithm]) => ({
        hash,
        kind: kinds[Number(kind)].name,
        algorithm: algorithms[Number(algorithm)].name,
      }),
      rows: (_, record) => [{ uri: record.uri, signer: record.signer, ...provenanceRow(record) }],
    }),
    tableRule({
      collection: anchors,
      table: "data_anchor",
      where: ([hash, number]) => ({ hash, number }),
      rows: (_, { uri, algorithm, signer, urls, ...when }) => [
        { uri, algorithm: algorithms[algorithm].name, signer, urls, ...provenanceRow(when) },
      ],
    }),
    tableRule({
      collection: graphs,
      table: "data_graph",
      where: (hash) => ({ hash }),
      rows: (_, { uri, ntriples }) => [
        { uri, ntriples, jsonld: expandedJsonLd(parseCanonicalGraph(ntriples)) },
      ],
    }),
    tableRule({
      collection: rawData,
      table: "data_raw",
      where: (hash) => ({ hash }),
      rows: (_, data) => [{ data }],
    }),
  ],
  graphs: [
    graphRule({
      collection: records,
      triples: (_, record) => [
        {
          triples: describe(iri(record.uri), [
            [term("rdf", "type"), term("xrn", kinds[record.kind].class)],
            [term("xrn", algorithms[record.algorithm].predicate), literal(toHex(record.hash))],
            [term("xrn", "signer"), iri(accountUri(record.signer))],
            ...provenanceStatements(record),
          ]),
        },
      ],
    }),
    graphRule({
      collection: anchors,
      triples([, number], anchor) {
        const subject = iri(`${anchor.uri}#anchor-${number}`);
        const triples = describe(subject, [
          [term("xrn", "signer"), iri(accountUri(anchor.signer))],
          [term("xrn", "url"), ...anchor.urls.map((url) => typed(url, "anyURI"))],
          ...provenanceStatements(anchor),
        ]);
        return [{ triples: describe(iri(anchor.uri), [[term("xrn", "anchor"), subject]]) + triples }];
      },
    }),
    graphRule({ collection: graphs, triples: (_, { uri, ntriples }) => [{ graph: uri, triples: ntriples }] }),
  ],
};
