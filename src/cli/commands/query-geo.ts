import type { Command } from "commander";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { Query } from "../../generated/weft/geo/v1/query_pb.ts";
import { type GeometryRecord, GeometryRecordSchema } from "../../generated/weft/geo/v1/types_pb.ts";
import type { Cli } from "../cli.ts";
import { printDocument } from "../output.ts";
import { addQueryCommand } from "../query-session.ts";

export function define(command: Command, cli: Cli): void {
  const summary = "Print a stored geometry, given by hash or URI, as a GeoJSON feature";
  addQueryCommand(command, cli, "geometry <id>", summary, async (session, [id]) => {
    const response = await session.query(Query.method.geometry, { id });
    const record = response.record as GeometryRecord;
    const properties = toProtoJson(GeometryRecordSchema, record, session.registry);
    printDocument({ type: "Feature", id: record.uri, geometry: JSON.parse(response.geojson), properties });
  });
}
