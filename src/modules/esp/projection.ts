import { graphRule, type Projection, tableRule } from "../../app/projection.ts";
import { provenanceRow, provenanceStatements } from "../../app/provenance.ts";
import { accountUri, describe, iri, literal, term, typed } from "../../encoding/rdf/terms.ts";
import { sql } from "../../generated/sql/esp_sql.ts";
import { results, versions } from "./state.ts";

const protocolOf = (version: string): string => version.slice(0, version.lastIndexOf("/"));
const account = (address: string): string => iri(accountUri(address));

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: versions,
      table: "esp_version",
      where: ([protocol, version]) => ({ protocol, version }),
      rows: (_, { uri, curator, name, verifiers, claimClass, ...when }) => [
        { uri, curator, name, verifiers, claim_class: claimClass || null, ...provenanceRow(when) },
      ],
    }),
    tableRule({
      collection: results,
      table: "esp_result",
      where: (id) => ({ id }),
      rows: (_, { uri, version, verifier, geometry, claim, ...when }) => [
        { uri, protocol: protocolOf(version), version, verifier, geometry, claim, ...provenanceRow(when) },
      ],
    }),
  ],
  graphs: [
    graphRule({
      collection: versions,
      triples: ([protocol], version) => [
        {
          triples: describe(iri(version.uri), [
            [term("rdf", "type"), term("xrn", "ProtocolVersion")],
            [term("xrn", "protocol"), iri(protocol)],
            [term("xrn", "curator"), account(version.curator)],
            [term("xrn", "name"), literal(version.name)],
            [term("xrn", "version"), literal(version.version)],
            [term("xrn", "approvedVerifier"), ...version.verifiers.map(account)],
            [term("xrn", "claimClass"), version.claimClass ? iri(version.claimClass) : undefined],
            ...provenanceStatements(version),
          ]),
        },
      ],
    }),
    graphRule({
      collection: results,
      triples: (id, result) => [
        {
          triples: describe(iri(result.uri), [
            [term("rdf", "type"), term("xrn", "Result")],
            [term("xrn", "id"), typed(id, "integer")],
            [term("xrn", "protocol"), iri(protocolOf(result.version))],
            [term("xrn", "protocolVersion"), iri(result.version)],
            [term("xrn", "verifier"), account(result.verifier)],
            [term("xrn", "geometry"), iri(result.geometry)],
            [term("xrn", "claim"), iri(result.claim)],
            ...provenanceStatements(result),
          ]),
        },
      ],
    }),
  ],
};
