import { UserError } from "../user-error.ts";

/** Longitude, then latitude. */
export type Position = readonly [number, number];
export type Line = readonly Position[];
/** The outer ring, then the holes. */
export type Rings = readonly Line[];

/** A shape, laid out as in GeoJSON. */
export type Geometry =
  | { readonly type: "Point"; readonly coordinates: Position }
  | { readonly type: "LineString"; readonly coordinates: Line }
  | { readonly type: "Polygon"; readonly coordinates: Rings }
  | { readonly type: "MultiPoint"; readonly coordinates: readonly Position[] }
  | { readonly type: "MultiLineString"; readonly coordinates: readonly Line[] }
  | { readonly type: "MultiPolygon"; readonly coordinates: readonly Rings[] };

/** A shape of one part. */
export type Part = Extract<Geometry, { type: "Point" | "LineString" | "Polygon" }>;

/** In the order of their WKB codes, which start at 1. */
export const geometryTypes = [
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
] as const;

export const maximumPoints = 32_768;

export function partsOf(geometry: Geometry): Part[] {
  if (!geometry.type.startsWith("Multi")) return [geometry as Part];
  const type = geometry.type.slice("Multi".length);
  return geometry.coordinates.map((coordinates) => ({ type, coordinates }) as Part);
}

/** The Multi form of parts that all have one type. */
export function multiOf(parts: readonly Part[]): Geometry {
  return { type: `Multi${parts[0].type}`, coordinates: parts.map((part) => part.coordinates) } as Geometry;
}

export function linesOf(part: Part): readonly Line[] {
  if (part.type === "Point") return [[part.coordinates]];
  return part.type === "LineString" ? [part.coordinates] : part.coordinates;
}

export function mapLines(part: Part, change: (line: Line) => Line): Part {
  const lines = linesOf(part).map(change);
  if (part.type === "Point") return { type: part.type, coordinates: lines[0][0] };
  return part.type === "Polygon"
    ? { type: part.type, coordinates: lines }
    : { type: part.type, coordinates: lines[0] };
}

export const comparePositions = (left: Position, right: Position): number => {
  const axis = left[0] === right[0] ? 1 : 0;
  if (left[axis] === right[axis]) return 0;
  return left[axis] < right[axis] ? -1 : 1;
};

export const tooManyPoints = (): UserError =>
  new UserError(`too many points: a geometry may have ${maximumPoints}; simplify it or store it in parts`);

const within = (value: number, limit: number): boolean => value >= -limit && value <= limit;

// Coordinates are compared and never computed with, so every machine reaches the same verdict.
function checkPosition([longitude, latitude]: Position): void {
  if (within(longitude, 180) && within(latitude, 90)) return;
  const position = `(${longitude} ${latitude})`;
  if (!Number.isFinite(longitude) || !Number.isFinite(latitude)) {
    throw new UserError(`the coordinates ${position} are not finite`);
  }
  if (within(longitude, 90) && within(latitude, 180)) {
    throw new UserError(
      `latitude ${latitude} is out of range: latitude and longitude look swapped in ${position}; longitude comes first`,
    );
  }
  throw new UserError(
    `the coordinates ${position} are out of range: longitude runs from -180 to 180 and latitude from -90 to 90`,
  );
}

function checkLine(type: Part["type"], line: Line): void {
  for (const position of line) checkPosition(position);
  if (type === "LineString" && line.length < 2) throw new UserError("a line needs at least 2 points");
  if (type !== "Polygon") return;
  if (line.length > 0 && comparePositions(line[0], line[line.length - 1]) !== 0) {
    throw new UserError(`an open ring: its last point must repeat its first, (${line[0].join(" ")})`);
  }
  if (line.length < 4) throw new UserError("a ring needs at least 4 points, the last repeating the first");
}

/** Refuses a shape that the ledger does not store. */
export function checkGeometry(geometry: Geometry): void {
  const parts = partsOf(geometry);
  if (parts.length === 0 || parts.some((part) => part.coordinates.length === 0)) {
    throw new UserError(`the ${geometry.type} is empty, or has an empty part`);
  }
  let points = 0;
  for (const part of parts) {
    for (const line of linesOf(part)) {
      points += line.length;
      if (points > maximumPoints) throw tooManyPoints();
      checkLine(part.type, line);
    }
  }
}
