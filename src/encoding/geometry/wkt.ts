import { excerpt } from "../excerpt.ts";
import { UserError } from "../user-error.ts";
import { maximumCollectionDepth } from "./ewkb.ts";
import { type Geometry, geometryTypes, type Line, type Position } from "./geometry.ts";

const decimal = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Undefined unless the whole text is a number: parseFloat would take "12,5" for 12. */
export const parseCoordinate = (text: string): number | undefined =>
  decimal.test(text) ? Number(text) : undefined;

function formatCoordinates(coordinates: readonly unknown[]): string {
  if (typeof coordinates[0] === "number") return coordinates.join(" ");
  return `(${coordinates.map((inner) => formatCoordinates(inner as unknown[])).join(",")})`;
}

/** WKT whose numbers read back as the same doubles. */
export function formatWkt({ type, coordinates }: Geometry): string {
  if (type === "Point") return `POINT${formatCoordinates([coordinates])}`;
  const parts = type === "MultiPoint" ? coordinates.map((position) => [position]) : coordinates;
  return type.toUpperCase() + formatCoordinates(parts);
}

/** Reads WKT in any letter case and spacing, with or without Z and M. */
export class WktReader {
  sawAltitude = false;
  private readonly text: string;
  private readonly tokens = /[(),]|[^\s(),]+/g;
  private next: RegExpExecArray | null;

  constructor(text: string) {
    this.text = text;
    this.next = this.tokens.exec(text);
  }

  /** Every geometry of the text, and every member of its collections. */
  readAll(): Geometry[] {
    const geometries = [this.geometries(0)];
    while (this.next) geometries.push(this.geometries(0));
    return geometries.flat();
  }

  private fail(expected: string): never {
    const line = this.text.slice(0, this.next?.index).trimEnd().split("\n").length;
    const found = this.next ? `"${excerpt(this.next[0])}"` : "the end of the text";
    throw new UserError(`not valid WKT near line ${line}: expected ${expected}, found ${found}`);
  }

  private accept(pattern: RegExp): RegExpExecArray | null {
    const match = this.next && pattern.exec(this.next[0]);
    if (match) this.next = this.tokens.exec(this.text);
    return match;
  }

  private list<Item>(item: () => Item): Item[] {
    if (this.accept(/^empty$/i)) return [];
    if (!this.accept(/^\($/)) this.fail('"("');
    const items = [item()];
    while (this.accept(/^,$/)) items.push(item());
    if (!this.accept(/^\)$/)) this.fail('"," or ")"');
    return items;
  }

  private position(): Position {
    const [x, y] = [0, 1].map(() => Number((this.accept(decimal) ?? this.fail("a number"))[0]));
    for (let extras = 0; extras < 2 && this.accept(decimal); extras++) this.sawAltitude = true;
    return [x, y];
  }

  private line(): Line {
    return this.list(() => this.position());
  }

  private point(): Position | [] {
    const [position, another] = this.line();
    if (another) throw new UserError("not valid WKT: a POINT has one position");
    return position ?? [];
  }

  private coordinates(type: Geometry["type"]): unknown {
    if (type === "Point") return this.point();
    if (type === "LineString") return this.line();
    if (type === "MultiPolygon") return this.list(() => this.coordinates("Polygon"));
    if (type !== "MultiPoint") return this.list(() => this.line());
    return this.list(() => (decimal.test(this.next?.[0] ?? "") ? this.position() : this.point()));
  }

  private geometries(depth: number): Geometry[] {
    const keyword = /^((?:multi)?(?:point|linestring|polygon)|geometrycollection)(?:z|m|zm)?$/i;
    const name = (this.accept(keyword) ?? this.fail("POINT, LINESTRING, POLYGON or a MULTI form"))[1];
    this.accept(/^(?:z|m|zm)$/i);
    const type = geometryTypes.find((type) => type.toLowerCase() === name.toLowerCase());
    if (type) return [{ type, coordinates: this.coordinates(type) } as Geometry];
    if (depth === maximumCollectionDepth) throw new UserError("collections are nested too deeply");
    return this.list(() => this.geometries(depth + 1)).flat();
  }
}
