import { GeometryRecordSchema, StoredGeometrySchema } from "../../generated/weft/geo/v1/types_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("geo");

/** Each holds its record too, because an index sees one entry at a time. */
export const geometries = state.map(1, "geometries", keys.bytes, values.message(StoredGeometrySchema));

/** The records alone, for those who need no coordinates. */
export const records = state.map(2, "records", keys.bytes, values.message(GeometryRecordSchema));
