import type { Command } from "commander";
import { blake2b256 } from "../../crypto/blake2b.ts";
import { toHex } from "../../encoding/binary.ts";
import { encodeEwkb } from "../../encoding/geometry/ewkb.ts";
import { printLine } from "../output.ts";
import { addGeometryFlags, readGeometryArgument } from "../registry/geometry-flags.ts";

export function define(command: Command): void {
  addGeometryFlags(command.command("hash <file>"))
    .description(
      "Print in hex the hash that the chain would record for GeoJSON, WKT, EWKB, KML or a Shapefile",
    )
    .action(async (file, flags) =>
      printLine(toHex(blake2b256(encodeEwkb(await readGeometryArgument(file, flags))))),
    );

  addGeometryFlags(command.command("show <file>"))
    .description("Print as GeoJSON the geometry that would be stored")
    .action(async (file, flags) => printLine(JSON.stringify(await readGeometryArgument(file, flags))));
}
