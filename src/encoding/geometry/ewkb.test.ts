import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import wkx from "wkx";
import { UserError } from "../user-error.ts";
import { decodeEwkb, encodeEwkb, WkbReader } from "./ewkb.ts";
import { maximumPoints } from "./geometry.ts";
import { formatWkt, WktReader } from "./wkt.ts";

const within = (limit) => fc.double({ min: -limit, max: limit, noNaN: true }).map((value) => value + 0);
const some = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 4 });
const position = fc.tuple(within(180), within(90));
const rings = some(some(position, 3).map((line) => [...line, line[0]]));
const parts = Object.entries({ Point: position, LineString: some(position, 2), Polygon: rings });
const geometries = fc.oneof(
  ...parts.flatMap(([type, part]) => [
    part.map((coordinates) => ({ type, coordinates })),
    some(part).map((coordinates) => ({ type: `Multi${type}`, coordinates })),
  ]),
);

test("a geometry has the bytes that wkx gives it, and survives EWKB and WKT exactly", () => {
  const property = fc.property(geometries, (geometry) => {
    const peer = wkx.Geometry.parseGeoJSON(geometry);
    assert.deepEqual(encodeEwkb(geometry), peer.toEwkb());
    assert.deepEqual(decodeEwkb(peer.toEwkb()), geometry);
    assert.deepEqual(new WktReader(formatWkt(geometry)).readAll(), [geometry]);
  });
  fc.assert(property, { seed: 9, numRuns: 200 });
});

test("damaged bytes are refused with a reason, or are the one encoding of what wkx reads in them", () => {
  let accepted = 0;
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
  const property = fc.property(geometries, damage, (geometry, [place, cut, insertion]) => {
    const whole = encodeEwkb(geometry);
    const index = place % (whole.length + 1);
    const bytes = Buffer.concat([whole.subarray(0, index), insertion, whole.subarray(index + cut)]);
    try {
      assert.deepEqual(decodeEwkb(bytes), wkx.Geometry.parse(bytes).toGeoJSON());
    } catch (error) {
      if (error instanceof UserError) return;
      throw error;
    }
    accepted++;
    assert.deepEqual(wkx.Geometry.parse(bytes).toEwkb(), bytes);
  });
  fc.assert(property, { seed: 9, numRuns: 2000 });
  assert.ok(accepted > 100 && accepted < 1900, `${accepted} were accepted`);
});

test("the limit on points holds across parts, and before anything is allocated", () => {
  const lines = (count) => ({
    type: "MultiLineString",
    coordinates: Array(count / 2).fill([
      [0, 0],
      [1, 1],
    ]),
  });
  assert.equal(decodeEwkb(encodeEwkb(lines(maximumPoints))).coordinates.length, maximumPoints / 2);
  assert.throws(() => decodeEwkb(encodeEwkb(lines(maximumPoints + 2))), /too many points/);
  assert.throws(() => decodeEwkb(Buffer.from("0102000020e6100000ffffffff", "hex")), /too many points/);
});

test("collections cannot nest without end", () => {
  const bytes = Buffer.from("010700000001000000".repeat(10_000), "hex");
  assert.throws(() => new WkbReader(bytes).readAll(), /nested too deeply/);
  assert.throws(() => new WktReader("GEOMETRYCOLLECTION(".repeat(10_000)).readAll(), /nested too deeply/);
});
