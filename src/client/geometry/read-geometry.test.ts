import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { zipSync } from "fflate";
import proj4 from "proj4";
import wkx from "wkx";
import { UserError } from "../../encoding/user-error.ts";
import { normalForm } from "./normal-form.ts";
import { readGeometry, readGeometryFile } from "./read-geometry.ts";

const ring = (text) => text.split(",").map((position) => position.split(" ").map(Number));
const outer = ring("15.1 52.1,15.2 52.1,15.2 52.2,15.1 52.2,15.1 52.1");
const hole = ring("15.12 52.12,15.15 52.18,15.18 52.12,15.12 52.12");
const field = { type: "Polygon", coordinates: [outer, hole] };
const reversed = [outer.toReversed(), hole.toReversed()];
const inUtm = reversed.map((line) => line.map((position) => proj4("EPSG:32633", position)));
const utmPrj = `PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`;
const degreesPrj = /GEOGCS.*33\]\]/.exec(utmPrj)[0];

/** A Shapefile of one polygon record. */
function shp(rings) {
  const bytes = Buffer.alloc(152 + 4 * rings.length + 16 * rings.flat().length);
  for (const [value, offset] of [
    [9994, 0],
    [bytes.length / 2, 24],
    [1, 100],
    [(bytes.length - 108) / 2, 104],
  ]) {
    bytes.writeInt32BE(value, offset);
  }
  for (const [value, offset] of [
    [1000, 28],
    [5, 32],
    [5, 108],
    [rings.length, 144],
    [rings.flat().length, 148],
  ]) {
    bytes.writeInt32LE(value, offset);
  }
  let offset = 152;
  for (const index of rings.keys()) offset = bytes.writeInt32LE(rings.slice(0, index).flat().length, offset);
  for (const value of rings.flat(2)) offset = bytes.writeDoubleLE(value, offset);
  return bytes;
}

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])));
const json = JSON.stringify;
const feature = (geometry) => ({ type: "Feature", properties: { name: "x" }, geometry });
const collection = (...geometries) => ({ type: "FeatureCollection", features: geometries.map(feature) });
const wktRings = (rings, extra = "") => rings.map((line) => `(${line.map((p) => p.join(" ") + extra)})`);
const boundary = (side, line) =>
  `<${side}BoundaryIs><LinearRing><coordinates>\n${line.map((p) => `${p.join(", ")},0`).join("\n")}</coordinates></LinearRing></${side}BoundaryIs>`;
const kml = (shape) =>
  `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Pré</name>${shape}</Placemark></kml>`;
const kmlField = kml(`<Polygon>${boundary("inner", hole)}${boundary("outer", outer.slice(1))}</Polygon>`);
const ewkb = wkx.Geometry.parseGeoJSON(field).toEwkb();

async function read(content, options = {}) {
  const notices = [];
  const geometry = await readGeometry(Buffer.from(content), "f", {
    notice: (text) => notices.push(text),
    ...options,
  });
  return { geometry, notices: notices.join("\n") };
}

const savings = [
  ["a feature", json(feature(field))],
  ["a collection with an unplaced feature", json(collection(null, field))],
  [
    "a MultiPolygon of one part, wound the other way",
    json({ type: "MultiPolygon", coordinates: [reversed] }),
  ],
  ["GeoJSON in CRS84", json({ ...field, crs: { properties: { name: "urn:ogc:def:crs:OGC:1.3:CRS84" } } })],
  [
    "GeoJSON in UTM",
    json({ ...field, coordinates: inUtm, crs: { properties: { name: "urn:ogc:def:crs:EPSG::32633" } } }),
    /reprojected from EPSG:32633/,
  ],
  [
    "GeoJSON with altitude",
    json({ ...field, coordinates: [outer, hole].map((line) => line.map((p) => [...p, 9])) }),
    /altitude/,
  ],
  ["WKT in UTF-16", Buffer.from(`\ufeffpolygon (\r\n${wktRings(reversed)})\r\n`, "utf16le")],
  [
    "WKT in big-endian UTF-16 without a mark",
    Buffer.from(`POLYGON(${wktRings(reversed)})`, "utf16le").swap16(),
  ],
  ["WKT with Z", `POLYGON Z (${wktRings([outer, hole], " 12")})`, /altitude/],
  ["EWKT in UTM", `SRID=32633;POLYGON(${wktRings(inUtm)})`, /reprojected/],
  ["hex EWKB from psql", `\\x${ewkb.toString("hex").toUpperCase()}\n`],
  ["binary EWKB", ewkb],
  ["KML with its hole first and an open ring", kmlField, /altitude/],
  [
    "KML in Latin-1",
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${kmlField}`, "latin1"),
    /altitude/,
  ],
  ["KMZ", zip({ "doc.kml": kmlField }), /altitude/],
  [
    "a Shapefile zipped on a Mac",
    zip({ "a/F.SHP": shp(reversed), "a/F.prj": degreesPrj, "__MACOSX/a/._F.SHP": "x" }),
  ],
  ["a Shapefile with the wrong winding", zip({ "f.shp": shp([hole, outer]) })],
  [
    "a Shapefile in UTM",
    zip({ "f.shp": shp(inUtm), "f.prj": utmPrj }),
    /reprojected from WGS_1984_UTM_Zone_33N/,
  ],
];

for (const [name, content, notice = /^$/] of savings) {
  test(`one field, saved as ${name}`, async () => {
    const { geometry, notices } = await read(content);
    assert.deepEqual(geometry, field);
    assert.match(notices, notice);
  });
}

const point = { type: "Point", coordinates: [1, 2] };
const mistakes = [
  ["POINT(35.68 139.69)", /latitude and longitude look swapped/],
  ["POINT(190 10)", /out of range: longitude runs/],
  ["POINT(1e999 10)", /not finite/],
  [zip({ "f.shp": shp(inUtm) }), /look projected, but the file does not name its projection/],
  ["SRID=4326;POINT(500000 5700000)", /look projected, but the file says that they are degrees/],
  ["SRID=27700;POINT(400000 300000)", /projection EPSG:27700 is not known/],
  [
    zip({
      "f.shp": shp([outer]),
      "f.prj": degreesPrj.replaceAll("WGS_1984", "European_1950").replace("6378137", "6378388"),
    }),
    /datum of GCS_European_1950 is not known/,
  ],
  [json(collection()), /collection is empty/],
  [json(collection(field, point)), /mixes Polygon and Point/],
  [json({ ...field, coordinates: [outer.slice(1)] }), /open ring/],
  [json({ ...field, coordinates: outer }), /must be a list/],
  [json({ ...point, coordinates: ["1", "2"] }), /two numbers, not \["1", "2"\]/],
  [json({ type: "Topology" }), /"type" is "Topology"/],
  ['{"type":\n"Point",}', /f:2: not valid JSON/],
  ["POLYGON((0 0,1 1,1 1,0 0))", /at least 4 points/],
  ["POINT(5,6 51,9)", /expected a number, found ","/],
  ["POINT(1 2) and more", /found "and"/],
  ["0101000", /pairs of hex digits/],
  [" \n", /file is empty/],
  [kml("<Point><coordinates>5;51</coordinates></Point>"), /"5;51" is not longitude,latitude/],
  [kml("<Polygon></Polygon>"), /one outer boundary/],
  ["<kml><Point></kml>", /not valid KML/],
  [zip({ "a.shp": shp([outer]), "b.shp": shp([hole]) }), /2 layers \(a.shp, b.shp\)/],
  [zip({ "f.shp": shp([outer]).subarray(0, 170) }), /cut short/],
  [zip({ "f.txt": "" }), /no .shp or .kml/],
  ["PK\x03\x04", /archive is damaged/],
];

for (const [content, reason] of mistakes) {
  test(`a mistake is named: ${reason.source}`, () =>
    assert.rejects(
      read(content),
      (error) => error instanceof UserError && /^f:/.test(error.message) && reason.test(error.message),
    ));
}

test("a projection may be given, or lie beside the Shapefile", async (context) => {
  assert.deepEqual((await read(shp(inUtm), { projection: "epsg:32633" })).geometry, field);
  const folder = mkdtempSync(join(tmpdir(), "weft-geo-"));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "f.shp"), shp(inUtm));
  writeFileSync(join(folder, "f.prj"), utmPrj);
  assert.deepEqual(await readGeometryFile(join(folder, "f.shp"), { notice() {} }), field);
});

test("an island in a Shapefile's hole is a part of its own", async () => {
  const island = ring("15.14 52.13,15.16 52.13,15.15 52.14,15.14 52.13");
  const { geometry } = await read(shp([island, hole, outer]));
  assert.deepEqual(geometry, { type: "MultiPolygon", coordinates: [[outer, hole], [island]] });
});

test("the shapes of a collection join, with a notice, and keep their order only if asked", async () => {
  const content = json(collection({ ...point, coordinates: [3, 4] }, point));
  const { geometry, notices } = await read(content);
  assert.deepEqual(geometry, { type: "MultiPoint", coordinates: ring("1 2,3 4") });
  assert.match(notices, /joined 2 geometries/);
  assert.deepEqual((await read(content, { asIs: true })).geometry.coordinates, ring("3 4,1 2"));
});

test("a ring's normal form depends on neither its start nor its direction, even if it crosses itself", () => {
  const positions = fc.tuple(fc.constantFrom(0, 0.1, 0.7), fc.constantFrom(0, 0.3, 0.6));
  const normal = (line) => normalForm({ type: "Polygon", coordinates: [[...line, line[0]]] });
  const property = fc.property(
    fc.array(positions, { minLength: 3, maxLength: 12 }),
    fc.nat(),
    (line, place) => {
      const start = place % line.length;
      const turned = [...line.slice(start), ...line.slice(0, start)];
      assert.deepEqual(normal(turned), normal(line));
      assert.deepEqual(normal(turned.toReversed()), normal(line));
    },
  );
  fc.assert(property, { seed: 9, numRuns: 1000 });
});
