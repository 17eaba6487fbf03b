import { existsSync } from "node:fs";
import { parseHex } from "../../encoding/binary.ts";
import { WkbReader } from "../../encoding/geometry/ewkb.ts";
import {
  checkGeometry,
  type Geometry,
  linesOf,
  mapLines,
  multiOf,
  type Part,
  partsOf,
} from "../../encoding/geometry/geometry.ts";
import { WktReader } from "../../encoding/geometry/wkt.ts";
import { parsePlainJson } from "../../encoding/json-text.ts";
import { decodeText, readTextFile, readUserFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { namingFile } from "../naming-file.ts";
import { readGeoJson } from "./geojson.ts";
import { normalForm } from "./normal-form.ts";
import { reprojectionFrom } from "./projection.ts";
import { isShapefile, readShapefile } from "./shapefile.ts";
import type { GeometrySource } from "./source.ts";

const maximumGeometryFileBytes = 32 * 1024 * 1024;

export interface GeometryOptions {
  /** Replaces the projection that the file names. */
  readonly projection?: string;
  /** Keeps the order of points, rings and parts. */
  readonly asIs?: boolean;
  /** Hears of whatever was changed on the way. */
  readonly notice: (text: string) => void;
}

function readWkb(bytes: Uint8Array): GeometrySource {
  const reader = new WkbReader(bytes);
  const geometries = reader.readAll();
  // PostGIS writes 0 for an unknown SRID.
  return {
    geometries,
    sawAltitude: reader.sawAltitude,
    projection: reader.srid ? `${reader.srid}` : undefined,
  };
}

function readWkt(text: string): GeometrySource {
  const prefix = /^SRID\s*=\s*(\d+)\s*;/i.exec(text);
  const reader = new WktReader(text.slice(prefix?.[0].length));
  const geometries = reader.readAll();
  return {
    geometries,
    sawAltitude: reader.sawAltitude,
    projection: Number(prefix?.[1]) ? prefix?.[1] : undefined,
  };
}

function projectionBeside(path: string): string | undefined {
  const beside = ["prj", "PRJ"].map((extension) => path.replace(/shp$/i, extension));
  const found = beside.find((candidate) => candidate !== path && existsSync(candidate));
  return found && readTextFile(found);
}

/** The content decides the format, since people rename files. */
async function readSource(bytes: Uint8Array, path: string): Promise<GeometrySource> {
  const start = Buffer.from(bytes.subarray(0, 1024)).toString("latin1");
  if (start.startsWith("PK"))
    return (await import("./archive.ts")).readArchive(bytes, maximumGeometryFileBytes);
  if (isShapefile(bytes)) return readShapefile(bytes, projectionBeside(path));
  if (bytes[0] === 1 || (bytes[0] === 0 && bytes[2] === 0 && bytes[4] !== 0)) return readWkb(bytes);
  if (/[<{[A-Za-z0-9]/.exec(start)?.[0] === "<") return (await import("./kml.ts")).readKml(bytes, path);
  const whole = decodeText(bytes, path);
  const text = whole.trim();
  if (text === "") throw new UserError("the file is empty");
  if (/^[{[]/.test(text) || (/json$/i.test(path) && text.includes("{")))
    return readGeoJson(parsePlainJson(whole, path));
  // A value copied from a table may keep its quotes, and psql's \x.
  const value = text.replace(/^(["'])(.*)\1$/s, "$2");
  if (!/^(?:\\x|0x)?0[01]/i.test(value)) return readWkt(value);
  const hex = parseHex(value.replace(/^(?:\\x|0x)|\s/gi, ""));
  if (!hex) throw new UserError("not valid hex EWKB: it must be pairs of hex digits");
  return readWkb(hex);
}

function collectParts({ geometries }: GeometrySource, notice: GeometryOptions["notice"]): Part[] {
  const parts = geometries.flatMap(partsOf).filter((part) => part.coordinates.length > 0);
  if (parts.length === 0) throw new UserError("the geometry or collection is empty: it holds no coordinates");
  const types = [...new Set(parts.map((part) => part.type))];
  if (types.length > 1) {
    throw new UserError(`the collection mixes ${types.join(" and ")} shapes; keep those of one type`);
  }
  if (geometries.length > 1) notice(`joined ${geometries.length} geometries into one`);
  return parts;
}

async function inDegrees(parts: Part[], projection: string | undefined, notice: GeometryOptions["notice"]) {
  const reprojection = projection?.trim() ? await reprojectionFrom(projection) : undefined;
  if (reprojection) {
    notice(`reprojected from ${reprojection.name} to WGS 84`);
    return parts.map((part) => mapLines(part, (line) => line.map(reprojection.convert)));
  }
  const isFar = (value: number) => Number.isFinite(value) && Math.abs(value) > 360;
  const far = parts
    .flatMap(linesOf)
    .flat()
    .find((position) => position.some(isFar));
  if (!far) return parts;
  const named = projection?.trim() ? "says that they are degrees" : "does not name its projection";
  throw new UserError(
    `the coordinates (${far.join(" ")}) are out of range and look projected, but the file ${named}; add a Shapefile's .prj file, or give --projection, such as EPSG:32633`,
  );
}

/** The one geometry of a GeoJSON, WKT, WKB, KML or Shapefile file, as the ledger would store it. */
export const readGeometryFile = async (path: string, options: GeometryOptions): Promise<Geometry> =>
  readGeometry(readUserFile(path, maximumGeometryFileBytes), path, options);

export function readGeometry(bytes: Uint8Array, path: string, options: GeometryOptions): Promise<Geometry> {
  const notice = (text: string) => options.notice(`${path}: ${text}`);
  return namingFile(path, async () => {
    const source = await readSource(bytes, path);
    const parts = await inDegrees(
      collectParts(source, notice),
      options.projection ?? source.projection,
      notice,
    );
    if (source.sawAltitude) notice("dropped the altitude: the ledger stores two dimensions");
    const isSingle = parts.length === 1 && !source.geometries[0].type.startsWith("Multi");
    const asSaved = isSingle ? parts[0] : multiOf(parts);
    checkGeometry(asSaved);
    if (options.asIs) return asSaved;
    const geometry = normalForm(asSaved);
    // Without its repeated points a ring or line may be too short.
    checkGeometry(geometry);
    return geometry;
  });
}
