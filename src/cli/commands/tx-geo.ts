import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { encodeEwkb, typeCode } from "../../encoding/geometry/ewkb.ts";
import { MsgStoreGeometrySchema } from "../../generated/weft/geo/v1/tx_pb.ts";
import type { Cli } from "../cli.ts";
import { addGeometryFlags, type GeometryFlags, readGeometryArgument } from "../registry/geometry-flags.ts";
import { estimateGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand } from "../tx-session.ts";

export function define(command: Command, cli: Cli): void {
  estimateGasByDefault(command);
  const summary = "Store the geometry of a GeoJSON, WKT, EWKB or KML file, or of a Shapefile";
  const store = addTxCommand(command, cli, "store <file>", summary, async (session, [file], flags) => {
    const geometry = await readGeometryArgument(file, flags as GeometryFlags);
    const signer = await session.sender();
    await session.send([
      create(MsgStoreGeometrySchema, { signer, type: typeCode(geometry.type), ewkb: encodeEwkb(geometry) }),
    ]);
  });
  addGeometryFlags(store);
}
