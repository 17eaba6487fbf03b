import { paginate } from "../../app/pagination.ts";
import { implement } from "../../app/service.ts";
import { decodeEwkb } from "../../encoding/geometry/ewkb.ts";
import { Query } from "../../generated/weft/geo/v1/query_pb.ts";
import type { StoredGeometry } from "../../generated/weft/geo/v1/types_pb.ts";
import { keeper } from "./keeper.ts";
import { geometries, records } from "./state.ts";

export const queries = implement(Query, {
  geometry(context, { id }) {
    const record = keeper.resolve(context, id);
    const { ewkb } = geometries.get(context, record.hash) as StoredGeometry;
    return { record, ewkb, geojson: JSON.stringify(decodeEwkb(ewkb)) };
  },

  geometries(context, request) {
    const { items, pagination } = paginate(context, records, request.pagination, (_, record) => record);
    return { records: items, pagination };
  },
});
