import { excerpt } from "../../encoding/excerpt.ts";
import { maximumCollectionDepth } from "../../encoding/geometry/ewkb.ts";
import { type Geometry, geometryTypes } from "../../encoding/geometry/geometry.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { GeometrySource } from "./source.ts";

interface GeoJson {
  type?: unknown;
  coordinates?: unknown;
  geometry?: unknown;
  geometries?: unknown;
  features?: unknown;
  crs?: { properties?: { name?: unknown; code?: unknown } };
}

/** How many lists enclose a position. */
const depths = { Point: 0, LineString: 1, Polygon: 2, MultiPoint: 1, MultiLineString: 2, MultiPolygon: 3 };

function listOf(value: unknown, name: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new UserError(`not valid GeoJSON: ${name} must be a list`);
}

export function readGeoJson(document: unknown): GeometrySource {
  let sawAltitude = false;
  let projection: string | undefined;

  function coordinatesOf(value: unknown, depth: number, type: string): unknown {
    const items = listOf(value, `each level of a ${type}'s "coordinates"`);
    if (depth > 0) return items.map((item) => coordinatesOf(item, depth - 1, type));
    if (type === "Point" && items.length === 0) return items;
    if (typeof items[0] !== "number" || typeof items[1] !== "number") {
      const found = excerpt(items.slice(0, 3).map(describe).join(", "));
      throw new UserError(`not valid GeoJSON: a position of a ${type} is two numbers, not [${found}]`);
    }
    sawAltitude ||= items.length > 2;
    return [items[0], items[1]];
  }

  function geometriesOf(value: unknown, depth: number): Geometry[] {
    if (depth > maximumCollectionDepth) throw new UserError("collections are nested too deeply");
    const members = (list: unknown, name: string) =>
      listOf(list, `"${name}"`).flatMap((member) => geometriesOf(member, depth + 1));
    // A feature with no place has the geometry null.
    if (value === null) return [];
    const object = (value ?? {}) as GeoJson;
    const named = object.crs?.properties?.name ?? object.crs?.properties?.code;
    if (named !== undefined) {
      if (projection !== undefined && projection !== String(named)) {
        throw new UserError(`the file names two projections, ${projection} and ${named}`);
      }
      projection = String(named);
    }
    const name = typeof object.type === "string" ? object.type.toLowerCase() : "";
    if (name === "featurecollection") return members(object.features, "features");
    if (name === "geometrycollection") return members(object.geometries, "geometries");
    if (name === "feature") return geometriesOf(object.geometry ?? null, depth + 1);
    const type = geometryTypes.find((type) => type.toLowerCase() === name);
    if (!type) {
      const found = object.type === undefined ? "missing" : describe(object.type);
      throw new UserError(`not valid GeoJSON: "type" is ${found}, not a geometry, feature or collection`);
    }
    return [{ type, coordinates: coordinatesOf(object.coordinates, depths[type], type) } as Geometry];
  }

  const geometries = geometriesOf(document, 0);
  return { geometries, sawAltitude, projection };
}

function describe(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "[...]" : "{...}";
  return excerpt(JSON.stringify(value));
}
