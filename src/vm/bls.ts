import { equalBytes } from "../encoding/binary.ts";
import { attempt, curveCode, library, verdict } from "./curves.ts";

export type Group = "G1" | "G2";
export const pointBytes = { G1: 48, G2: 96 } as const;

const bls = () => library("bls12-381").bls12_381;

interface Point<Self> {
  add(other: Self): Self;
  is0(): boolean;
  toBytes(compressed: boolean): Uint8Array;
}

interface Points<Self> {
  readonly ZERO: Self;
  fromBytes(bytes: Uint8Array): Self;
}

/** The compression and infinity flags, then zeros. */
const infinity = (length: number): Uint8Array =>
  Uint8Array.from({ length }, (_, index) => (index ? 0 : 0xc0));

/** Only the one compressed encoding of a point in the subgroup is accepted. */
function decode<Self extends Point<Self>>(points: Points<Self>, bytes: Uint8Array): Self | undefined {
  if (equalBytes(bytes, infinity(bytes.length))) return points.ZERO;
  return attempt(() => {
    const point = points.fromBytes(bytes);
    return equalBytes(point.toBytes(true), bytes) ? point : undefined;
  });
}

function sum<Self extends Point<Self>>(
  points: Points<Self>,
  bytes: Uint8Array,
  size: number,
  pulse?: () => void,
) {
  let total = points.ZERO;
  for (let start = 0; start < bytes.length; start += size) {
    pulse?.();
    const point = decode(points, bytes.subarray(start, start + size));
    if (!point) return curveCode.point;
    total = total.add(point);
  }
  return total.is0() ? infinity(size) : total.toBytes(true);
}

/** The sum of compressed points, or an error code. */
export function aggregate(group: Group, bytes: Uint8Array, pulse?: () => void): Uint8Array | number {
  const size = pointBytes[group];
  if (bytes.length === 0) return curveCode.noPoints;
  if (bytes.length % size !== 0) return curveCode.unevenPoints;
  return group === "G1" ? sum(bls().G1.Point, bytes, size, pulse) : sum(bls().G2.Point, bytes, size, pulse);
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
  const count = left.length / pointBytes.G1;
  if (count !== right.length / pointBytes.G2) return curveCode.unequalCounts;
  if (first.length !== pointBytes.G1 || second.length !== pointBytes.G2) return curveCode.point;

  const { G1, G2, pairing, fields } = bls();
  const at = (bytes: Uint8Array, size: number, index: number): Uint8Array =>
    bytes.subarray(index * size, (index + 1) * size);
  let product = fields.Fp12.ONE;
  for (let index = 0; index <= count; index++) {
    pulse?.();
    const isLast = index === count;
    const p = decode(G1.Point, isLast ? first : at(left, pointBytes.G1, index));
    const q = decode(G2.Point, isLast ? second : at(right, pointBytes.G2, index));
    if (!p || !q) return curveCode.point;
    // A pairing with the identity is one, and the library refuses to compute it.
    if (!p.is0() && !q.is0()) product = fields.Fp12.mul(product, pairing(isLast ? p.negate() : p, q, false));
  }
  return verdict(fields.Fp12.eql(fields.Fp12.finalExponentiate(product), fields.Fp12.ONE));
}

export function hashToCurve(group: Group, message: Uint8Array, tag: Uint8Array): Uint8Array {
  return bls()[group].hashToCurve(message, { DST: tag, allowEmptyDST: true }).toBytes(true);
}
