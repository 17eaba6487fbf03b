import { createHash } from "node:crypto";
import { equalBytes } from "../../encoding/binary.ts";
import { type Group, groups, identity, type Point, pointBytes } from "./bls-points.ts";
import { curveCode, verdict } from "./codes.ts";
import { attempt } from "./libraries.ts";
import { mapToCurve, pairingsCancel } from "./mcl.ts";

/** A row of compressed points, with null for the identity; undefined if any is not in the subgroup. */
function decode(group: Group, bytes: Uint8Array, pulse?: () => void): (Point | null)[] | undefined {
  const points: (Point | null)[] = [];
  for (let start = 0; start < bytes.length; start += pointBytes[group]) {
    pulse?.();
    const encoded = bytes.subarray(start, start + pointBytes[group]);
    const point = equalBytes(encoded, identity[group])
      ? null
      : attempt(() => groups()[group].decode(encoded));
    if (point === undefined) return undefined;
    points.push(point);
  }
  return points;
}

/** The sum of compressed points, or an error code. */
export function aggregate(group: Group, bytes: Uint8Array, pulse?: () => void): Uint8Array | number {
  if (bytes.length === 0) return curveCode.noPoints;
  if (bytes.length % pointBytes[group] !== 0) return curveCode.unevenPoints;
  const points = decode(group, bytes, pulse)?.filter((point) => point !== null);
  if (!points) return curveCode.point;
  return points.length === 0 ? identity[group] : groups()[group].sum(points);
}

/** Whether the product of the pairings of `left` with `right` equals the pairing of `first` with `second`. */
export function pairingsAreEqual(
  left: Uint8Array,
  right: Uint8Array,
  first: Uint8Array,
  second: Uint8Array,
  pulse?: () => void,
): number {
  if (left.length % pointBytes.G1 !== 0) return curveCode.unevenG1;
  if (right.length % pointBytes.G2 !== 0) return curveCode.unevenG2;
  if (left.length / pointBytes.G1 !== right.length / pointBytes.G2) return curveCode.unequalCounts;
  if (first.length !== pointBytes.G1 || second.length !== pointBytes.G2) return curveCode.point;
  const ofG1 = decode("G1", Buffer.concat([first, left]), pulse);
  const ofG2 = ofG1 && decode("G2", Buffer.concat([second, right]), pulse);
  if (!ofG1 || !ofG2) return curveCode.point;
  // A pairing with the identity is one.
  const pairs = ofG1.flatMap((point, index) => {
    const other = ofG2[index];
    return point && other
      ? [{ G1: point.toBytes(false), G2: other.toBytes(false), isDivisor: index === 0 }]
      : [];
  });
  return verdict(pairingsCancel(pairs, pulse));
}

const digest = (...parts: (Uint8Array | string)[]): Uint8Array =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();

/** RFC 9380's expand_message_xmd. A message may have 5 MiB, which the libraries would hash far more slowly. */
function expand(message: Uint8Array, fullTag: Uint8Array, length: number): Uint8Array {
  const tag = fullTag.length > 255 ? digest("H2C-OVERSIZE-DST-", fullTag) : fullTag;
  const suffix = Buffer.concat([tag, Uint8Array.of(tag.length)]);
  const seed = digest(new Uint8Array(64), message, Uint8Array.of(length >> 8, length & 0xff, 0), suffix);
  const blocks: Uint8Array[] = [];
  while (blocks.length * seed.length < length) {
    const mixed = seed.map((byte, index) => byte ^ (blocks.at(-1)?.[index] ?? 0));
    blocks.push(digest(mixed, Uint8Array.of(blocks.length + 1), suffix));
  }
  return Buffer.concat(blocks);
}

export const hashToCurve = (group: Group, message: Uint8Array, tag: Uint8Array): Uint8Array =>
  mapToCurve(group, expand(message, tag, group === "G1" ? 128 : 256));
