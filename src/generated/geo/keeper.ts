// Generated from specs/modules/geo.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { GeometryRecord } from "../weft/geo/v1/types_pb.ts";

export interface GeoKeeper {
  /** The record of a hash in hex or a URI, at a cost that does not grow with the shape. Refuses an unknown one. */
  resolve(context: Context, id: string): GeometryRecord;
}
