import { asBuffer, equalBytes } from "../binary.ts";
import { UserError } from "../user-error.ts";
import {
  checkGeometry,
  type Geometry,
  geometryTypes,
  type Line,
  linesOf,
  maximumPoints,
  type Position,
  partsOf,
  tooManyPoints,
} from "./geometry.ts";

const wgs84 = 4326;

export const typeCode = (type: Geometry["type"]): number => geometryTypes.indexOf(type) + 1;

const flags = { z: 0x80000000, m: 0x40000000, srid: 0x20000000 };
const collectionCode = 7;
export const maximumCollectionDepth = 8;

/** Reads WKB in all its dialects: either byte order, PostGIS's flags, and ISO's codes for Z and M. */
export class WkbReader {
  srid: number | undefined;
  sawBigEndian = false;
  sawAltitude = false;
  sawCollection = false;
  private readonly view: DataView;
  private offset = 0;
  private points = 0;
  private littleEndian = true;
  private dimensions = 2;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** The one geometry in the bytes, or the members of their collection. */
  readAll(): Geometry[] {
    const geometries = this.geometries(0);
    const trailing = this.view.byteLength - this.offset;
    if (trailing > 0) throw new UserError(`trailing bytes: ${trailing} follow the geometry`);
    return geometries;
  }

  private take(size: number): number {
    this.offset += size;
    if (this.offset > this.view.byteLength) throw new UserError("the bytes end before the geometry does");
    return this.offset - size;
  }

  private integer(): number {
    return this.view.getUint32(this.take(4), this.littleEndian);
  }

  private list<Item>(item: () => Item): Item[] {
    const count = this.integer();
    if (count > maximumPoints) throw tooManyPoints();
    const items: Item[] = [];
    while (items.length < count) items.push(item());
    return items;
  }

  private position(): Position {
    if (++this.points > maximumPoints) throw tooManyPoints();
    const start = this.take(8 * this.dimensions);
    const { view, littleEndian } = this;
    return [view.getFloat64(start, littleEndian), view.getFloat64(start + 8, littleEndian)];
  }

  private line(): Line {
    return this.list(() => this.position());
  }

  private header(): number {
    const order = this.view.getUint8(this.take(1));
    if (order > 1) throw new UserError(`the byte order mark is ${order}, not 0 or 1`);
    this.littleEndian = order === 1;
    this.sawBigEndian ||= order === 0;
    const word = this.integer();
    const isoCode = word & 0x1fffffff;
    const code = isoCode % 1000;
    const isoExtras = { 0: 0, 1000: 1, 2000: 1, 3000: 2 }[isoCode - code];
    if (isoExtras === undefined || code < 1 || code > collectionCode) {
      throw new UserError(`the geometry type ${isoCode} is not a point, line, polygon or set of them`);
    }
    this.dimensions = 2 + (isoExtras || (word & flags.z ? 1 : 0) + (word & flags.m ? 1 : 0));
    this.sawAltitude ||= this.dimensions > 2;
    if (word & flags.srid) {
      const srid = this.integer();
      this.srid ??= srid;
    }
    return code;
  }

  private coordinates(code: number): unknown {
    if (code === 1) return this.position();
    if (code === 2) return this.line();
    if (code === 3) return this.list(() => this.line());
    return this.list(() => {
      if (this.header() === code - 3) return this.coordinates(code - 3);
      throw new UserError(`a ${geometryTypes[code - 1]} holds a part of another type`);
    });
  }

  private geometries(depth: number): Geometry[] {
    const code = this.header();
    if (code === collectionCode) {
      this.sawCollection = true;
      if (depth === maximumCollectionDepth) throw new UserError("collections are nested too deeply");
      return this.list(() => this.geometries(depth + 1)).flat();
    }
    const coordinates = this.coordinates(code);
    // WKB has no other way to say POINT EMPTY.
    const isEmpty = code === 1 && (coordinates as Position).every(Number.isNaN);
    return [{ type: geometryTypes[code - 1], coordinates: isEmpty ? [] : coordinates } as Geometry];
  }
}

/** The stored form: two-dimensional, little-endian, with SRID 4326 on the outer geometry alone. */
export function encodeEwkb(geometry: Geometry): Uint8Array {
  const parts = partsOf(geometry);
  const isMulti = geometry.type.startsWith("Multi");
  const room = parts.flatMap(linesOf).reduce((size, line) => size + 13 + 16 * line.length, 13);
  const bytes = Buffer.allocUnsafe(room + 9 * parts.length);
  let offset = 0;
  const integer = (value: number) => {
    offset = bytes.writeUInt32LE(value, offset);
  };
  const header = (type: Geometry["type"], flag: number) => {
    bytes[offset++] = 1;
    integer(typeCode(type) + flag);
  };
  header(geometry.type, flags.srid);
  integer(wgs84);
  if (isMulti) integer(parts.length);
  for (const part of parts) {
    if (isMulti) header(part.type, 0);
    if (part.type === "Polygon") integer(part.coordinates.length);
    for (const line of linesOf(part)) {
      if (part.type !== "Point") integer(line.length);
      for (const [longitude, latitude] of line) {
        offset = bytes.writeDoubleLE(longitude === 0 ? 0 : longitude, offset);
        offset = bytes.writeDoubleLE(latitude === 0 ? 0 : latitude, offset);
      }
    }
  }
  return asBuffer(bytes.subarray(0, offset));
}

/** Reads the stored form, and refuses every other with the reason. */
export function decodeEwkb(bytes: Uint8Array): Geometry {
  const reader = new WkbReader(bytes);
  const [geometry] = reader.readAll();
  if (reader.sawCollection) throw new UserError("a GeometryCollection is not stored; use a Multi form");
  if (reader.sawBigEndian) throw new UserError("the bytes are big-endian, not little-endian");
  if (reader.sawAltitude) throw new UserError("the points have more than two dimensions");
  if (reader.srid !== wgs84) throw new UserError(`the SRID is ${reader.srid ?? "missing"}, not ${wgs84}`);
  checkGeometry(geometry);
  if (!equalBytes(encodeEwkb(geometry), bytes)) {
    throw new UserError("a coordinate is negative zero, or a part has an SRID of its own");
  }
  return geometry;
}
