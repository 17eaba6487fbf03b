import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { readGeometry } from "../../src/client/geometry/read-geometry.ts";
import { toHex } from "../../src/encoding/binary.ts";
import { decodeEwkb, encodeEwkb } from "../../src/encoding/geometry/ewkb.ts";
import { assertRefused, type Case } from "./case.ts";

const encodings = ["ewkb", "wkb", "wkbXdr", "ewkbXdr", "ewkbNoSrid", "ewkbXdrNoSrid"] as const;

type Sample = Record<(typeof encodings)[number] | "wkt", string> & { geoJSON: { type: string } };

const read = (text: string, asIs: boolean) =>
  readGeometry(Buffer.from(text), "sample", { asIs, notice() {} });
const onChain = (hex: string) => decodeEwkb(Buffer.from(hex, "hex"));

async function check(sample: Sample): Promise<string> {
  const files = [sample.wkt, JSON.stringify(sample.geoJSON), ...encodings.map((name) => sample[name])];
  const isCollection = sample.geoJSON.type === "GeometryCollection";
  if (sample.wkt.endsWith("EMPTY")) {
    await assertRefused(() => onChain(sample.ewkb), isCollection ? /GeometryCollection/ : /empty/);
    for (const file of files) await assertRefused(() => read(file, false), /empty/);
    return "refused as empty";
  }
  if (isCollection) {
    await assertRefused(() => onChain(sample.ewkb), /GeometryCollection/);
    if (new Set(sample.wkt.match(/POINT|LINESTRING|POLYGON/g)).size > 1) {
      for (const file of files) await assertRefused(() => read(file, false), /mixes/);
      return "refused as mixed";
    }
  } else {
    assert.deepEqual(onChain(sample.ewkb), sample.geoJSON);
    for (const name of encodings.slice(1))
      await assertRefused(() => onChain(sample[name]), /big-endian|SRID/);
    for (const file of files) assert.equal(toHex(encodeEwkb(await read(file, true))), sample.ewkb);
  }
  const normal = await Promise.all(files.map(async (file) => toHex(encodeEwkb(await read(file, false)))));
  assert.equal(new Set(normal).size, 1);
  onChain(normal[0]);
  return `alike in ${files.length} encodings`;
}

export const geometryCases = async (path: string): Promise<Case[]> =>
  Object.entries<Sample>(JSON.parse(readFileSync(path, "utf8"))).map(([name, sample]) => ({
    name,
    run: () => check(sample),
  }));
