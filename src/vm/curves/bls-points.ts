import { equalBytes } from "../../encoding/binary.ts";
import { nativeOr, requirePackage } from "./libraries.ts";

export type Group = "G1" | "G2";
export const pointBytes = { G1: 48, G2: 96 } as const;

export interface Point {
  toBytes(isCompressed: boolean): Uint8Array;
}

/** One group's points. The identity is left to the caller, since libraries disagree about it. */
export interface Points<Self extends Point = Point> {
  /** Throws unless the bytes are the one compressed encoding of a point in the subgroup. */
  decode(bytes: Uint8Array): Self;
  /** The compressed sum of one point or more. */
  sum(points: Self[]): Uint8Array;
}

/** The compression and infinity flags, then zeros. */
export const identity = {
  G1: Buffer.alloc(pointBytes.G1).fill(0xc0, 0, 1),
  G2: Buffer.alloc(pointBytes.G2).fill(0xc0, 0, 1),
};

/** blst knows the points of G1 as public keys, and those of G2 as signatures. */
function nativePoints(): Record<Group, Points> {
  const blst: typeof import("@chainsafe/blst") = requirePackage("@chainsafe/blst");
  const G1: Points<import("@chainsafe/blst").PublicKey> = {
    decode: (bytes) => blst.PublicKey.fromBytes(bytes, true),
    sum: (points) => blst.aggregatePublicKeys(points, false).toBytes(true),
  };
  const G2: Points<import("@chainsafe/blst").Signature> = {
    decode: (bytes) => blst.Signature.fromBytes(bytes, true, true),
    sum: (points) => blst.aggregateSignatures(points, false).toBytes(true),
  };
  return { G1, G2 };
}

export function portablePoints(): Record<Group, Points> {
  const { bls12_381 }: typeof import("@noble/curves/bls12-381.js") = requirePackage(
    "@noble/curves/bls12-381.js",
  );
  const pointsOf = <Self extends Point & { add(other: Self): Self; is0(): boolean }>(
    group: Group,
    type: { fromBytes(bytes: Uint8Array): Self },
  ): Points<Self> => ({
    decode(bytes) {
      const point = type.fromBytes(bytes);
      if (point.is0() || !equalBytes(point.toBytes(true), bytes)) throw new Error("not the one encoding");
      return point;
    },
    sum(points) {
      const total = points.reduce((left, right) => left.add(right));
      return total.is0() ? identity[group] : total.toBytes(true);
    },
  });
  return { G1: pointsOf("G1", bls12_381.G1.Point), G2: pointsOf("G2", bls12_381.G2.Point) };
}

export const groups = nativeOr("BLS12-381", nativePoints, portablePoints);
