// node:crypto cannot verify a bare digest or recover a key, but its key agreement multiplies points natively.
import { createECDH, ECDH } from "node:crypto";
import { curveCode, verdict } from "./codes.ts";
import { attempt, onDemand, requirePackage } from "./libraries.ts";
import { fromBigEndian, toBigEndian } from "./scalars.ts";

type Curve = typeof import("@noble/curves/nist.js").p256;
type Point = Curve["Point"]["BASE"];

const name = "prime256v1";
const library = onDemand("P-256", () => ({
  Point: (requirePackage("@noble/curves/nist.js").p256 as Curve).Point,
  multiplier: createECDH(name),
}));

const fromTrusted = (full: Uint8Array): Point =>
  library().Point.fromAffine({ x: fromBigEndian(full.subarray(1, 33)), y: fromBigEndian(full.subarray(33)) });

function encode(point: Point): Uint8Array {
  const { x, y } = point.toAffine();
  return Buffer.concat([Uint8Array.of(4), toBigEndian(x), toBigEndian(y)]);
}

function decode(bytes: Uint8Array): Point | undefined {
  const full = attempt(() => ECDH.convertKey(bytes, name, undefined, undefined, "uncompressed") as Buffer);
  return full && fromTrusted(full);
}

const withX = (x: bigint, parity: number): Point | undefined =>
  decode(Buffer.concat([Uint8Array.of(2 + parity), toBigEndian(x)]));

function timesBase(scalar: bigint): Point {
  const { Point, multiplier } = library();
  if (scalar === 0n) return Point.ZERO;
  multiplier.setPrivateKey(toBigEndian(scalar));
  return fromTrusted(multiplier.getPublicKey());
}

/** The x of a multiple, which is all that key agreement gives. Neither factor may be zero. */
function xOfProduct(scalar: bigint, point: Uint8Array): bigint {
  const { multiplier } = library();
  multiplier.setPrivateKey(toBigEndian(scalar));
  return fromBigEndian(multiplier.computeSecret(point));
}

/** Of the two points with the x of kP, the right one is that which gives (k + 1)P when P is added. */
function product(scalar: bigint, point: Point): Point {
  const { Fn, Fp } = library().Point;
  if (scalar + 1n === Fn.ORDER) return point.negate();
  const bytes = encode(point);
  const candidate = withX(xOfProduct(scalar, bytes), 0) as Point;
  const next = candidate.add(point);
  const isRight = !next.is0() && next.X === Fp.mul(xOfProduct(scalar + 1n, bytes), next.Z);
  return isRight ? candidate : candidate.negate();
}

/** The point to compare with r, (z/s)G + (r/s)Q, equals (r/s)(Q + (z/r)G). */
export function verifyP256(hash: Uint8Array, r: bigint, s: bigint, key: Uint8Array): number {
  const { Fn } = library().Point;
  const signer = decode(key);
  if (!signer) return curveCode.generic;
  // Dividing is dear, so one inverse serves both fractions.
  const inverse = Fn.inv(Fn.mul(r, s));
  const sum = signer.add(timesBase(Fn.create(fromBigEndian(hash) * s * inverse)));
  return verdict(!sum.is0() && Fn.create(xOfProduct(Fn.create(r * r * inverse), encode(sum))) === r);
}

/** The uncompressed key (s/r)R - (z/r)G, where `recovery` says which point R has the x that gave r. */
export function recoverP256(
  hash: Uint8Array,
  r: bigint,
  s: bigint,
  recovery: number,
): Uint8Array | undefined {
  const { Fn, Fp } = library().Point;
  const x = recovery > 1 ? r + Fn.ORDER : r;
  const nonce = x < Fp.ORDER ? withX(x, recovery & 1) : undefined;
  if (!nonce) return undefined;
  const inverse = Fn.inv(r);
  const key = product(Fn.mul(s, inverse), nonce).subtract(
    timesBase(Fn.create(fromBigEndian(hash) * inverse)),
  );
  return key.is0() ? undefined : encode(key);
}
