import type { Command } from "commander";
import { readGeometryFile } from "../../client/geometry/read-geometry.ts";
import type { Geometry } from "../../encoding/geometry/geometry.ts";
import { readTextFile } from "../../encoding/text-file.ts";
import { printNote } from "../output.ts";

export interface GeometryFlags {
  readonly projection?: string;
  readonly asIs?: boolean;
}

export const addGeometryFlags = (command: Command): Command =>
  command
    .option("--projection <projection>", "the file's projection: an EPSG code, a PROJ string or a .prj file")
    .option("--as-is", "keep the file's order of points, rings and parts");

export function readGeometryArgument(path: string, { projection, asIs }: GeometryFlags): Promise<Geometry> {
  const definition = projection && /\.prj$/i.test(projection) ? readTextFile(projection) : projection;
  return readGeometryFile(path, { projection: definition, asIs, notice: printNote });
}
