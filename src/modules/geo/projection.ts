import { graphRule, type Projection, tableRule } from "../../app/projection.ts";
import { provenanceRow, provenanceStatements } from "../../app/provenance.ts";
import { toHex } from "../../encoding/binary.ts";
import { decodeEwkb } from "../../encoding/geometry/ewkb.ts";
import { formatWkt } from "../../encoding/geometry/wkt.ts";
import { accountUri, describe, iri, literal, term, wktLiteral } from "../../encoding/rdf/terms.ts";
import { sql } from "../../generated/sql/geo_sql.ts";
import type { GeometryRecord } from "../../generated/weft/geo/v1/types_pb.ts";
import { nameOf } from "./keeper.ts";
import { geometries } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: geometries,
      table: "geo",
      where: (hash) => ({ hash }),
      rows(_, stored) {
        const { uri, type, signer, ...when } = stored.record as GeometryRecord;
        return [{ uri, type: nameOf(type), signer, geom: stored.ewkb, ...provenanceRow(when) }];
      },
    }),
  ],
  graphs: [
    graphRule({
      collection: geometries,
      triples(hash, stored) {
        const { uri, type, signer, ...when } = stored.record as GeometryRecord;
        const shape = describe(iri(uri), [
          [term("rdf", "type"), term("sf", nameOf(type))],
          [term("geo", "asWKT"), literal(formatWkt(decodeEwkb(stored.ewkb)), wktLiteral)],
        ]);
        const origin = describe(iri(uri), [
          [term("xrn", "blake2b256Hash"), literal(toHex(hash))],
          [term("xrn", "signer"), iri(accountUri(signer))],
          ...provenanceStatements(when),
        ]);
        return [{ triples: shape + origin }, { graph: uri, triples: shape }];
      },
    }),
  ],
};
