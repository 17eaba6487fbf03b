import { createRequire } from "node:module";
import { asBuffer } from "../../encoding/binary.ts";
import {
  type Geometry,
  type Line,
  linesOf,
  maximumPoints,
  type Position,
  partsOf,
  tooManyPoints,
} from "../../encoding/geometry/geometry.ts";
import { UserError } from "../../encoding/user-error.ts";
import { signedArea } from "./normal-form.ts";
import type { GeometrySource } from "./source.ts";

interface ShapefileLibrary {
  openShp(bytes: Uint8Array): Promise<{ read(): Promise<{ done: boolean; value: Geometry | null }> }>;
}

const headerBytes = 100;
const firstTypeWithAltitude = 11;

export const isShapefile = (bytes: Uint8Array): boolean =>
  bytes.length >= headerBytes && asBuffer(bytes).readInt32BE(0) === 9994;

/** Whether a position lies inside a ring, or undefined if it lies on it. */
function encloses(ring: Line, [x, y]: Position): boolean | undefined {
  let isInside = false;
  for (let index = 1; index < ring.length; index++) {
    const [fromX, fromY] = ring[index - 1];
    const [toX, toY] = ring[index];
    const side = (toX - fromX) * (y - fromY) - (x - fromX) * (toY - fromY);
    if (side === 0 && (x - fromX) * (x - toX) <= 0 && (y - fromY) * (y - toY) <= 0) return undefined;
    if (fromY > y !== toY > y && side > 0 === toY > fromY) isInside = !isInside;
  }
  return isInside;
}

function contains(outer: Line, inner: Line): boolean {
  for (const position of inner) {
    const isInside = encloses(outer, position);
    if (isInside !== undefined) return isInside;
  }
  return false;
}

/** Tells holes from outer rings by what encloses them: many programs ignore the format's rule of winding. */
function nestRings(rings: readonly Line[]): Geometry {
  const bySize = rings
    .map((ring) => ({ ring, area: Math.abs(signedArea(ring)) }))
    .sort((left, right) => right.area - left.area);
  const polygons: Line[][] = [];
  const placed: { ring: Line; polygon?: Line[] }[] = [];
  for (const { ring } of bySize) {
    const parent = placed.findLast((larger) => contains(larger.ring, ring))?.polygon;
    const polygon = parent ? undefined : [ring];
    if (polygon) polygons.push(polygon);
    parent?.push(ring);
    placed.push({ ring, polygon });
  }
  return { type: "MultiPolygon", coordinates: polygons };
}

async function readRecords(bytes: Uint8Array): Promise<Geometry[]> {
  const library: ShapefileLibrary = createRequire(import.meta.url)("shapefile");
  const records: Geometry[] = [];
  try {
    const source = await library.openShp(bytes);
    for (let record = await source.read(); !record.done; record = await source.read()) {
      if (record.value) records.push(record.value);
    }
  } catch {
    throw new UserError("the Shapefile is damaged, or holds shapes other than points, lines and polygons");
  }
  return records;
}

export async function readShapefile(bytes: Uint8Array, projection?: string): Promise<GeometrySource> {
  if (!isShapefile(bytes)) throw new UserError("the .shp file is not a Shapefile");
  const header = asBuffer(bytes);
  const size = header.readInt32BE(24) * 2;
  if (size > bytes.length)
    throw new UserError(`the Shapefile is cut short: ${bytes.length} of ${size} bytes`);
  const records = await readRecords(new Uint8Array(bytes.subarray(0, size)));
  const lines = records.map((record) => partsOf(record).flatMap(linesOf));
  if (lines.flat(2).length > maximumPoints) throw tooManyPoints();
  return {
    geometries: records.map((record, index) =>
      record.type.endsWith("Polygon") ? nestRings(lines[index]) : record,
    ),
    sawAltitude: header.readInt32LE(32) >= firstTypeWithAltitude,
    projection,
  };
}
