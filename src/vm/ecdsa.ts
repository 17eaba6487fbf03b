import { createECDH, ECDH } from "node:crypto";
import { isSecp256k1PublicKey, recoverSecp256k1, verifySecp256k1 } from "../crypto/secp256k1.ts";
import { toHex } from "../encoding/binary.ts";
import { attempt, curveCode, library, verdict } from "./curves.ts";

export type EcdsaCurve = "secp256k1" | "secp256r1";

const orders = {
  secp256k1: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  secp256r1: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
};
const p256Name = "prime256v1";

const toNumber = (bytes: Uint8Array): bigint => BigInt(`0x${toHex(bytes)}`);
const toBytes = (number: bigint): Uint8Array => Buffer.from(number.toString(16).padStart(64, "0"), "hex");

function formProblem(hash: Uint8Array, signature: Uint8Array): number | undefined {
  if (hash.length !== 32) return curveCode.hash;
  return signature.length === 64 ? undefined : curveCode.signature;
}

function readScalars(curve: EcdsaCurve, signature: Uint8Array): { r: bigint; s: bigint } | undefined {
  const [r, s] = [signature.subarray(0, 32), signature.subarray(32)].map(toNumber);
  return r > 0n && s > 0n && r < orders[curve] && s < orders[curve] ? { r, s } : undefined;
}

export function verifyEcdsa(
  curve: EcdsaCurve,
  hash: Uint8Array,
  signature: Uint8Array,
  key: Uint8Array,
): number {
  const problem = formProblem(hash, signature);
  if (problem) return problem;
  const isCompressed = (key[0] === 2 || key[0] === 3) && key.length === 33;
  if (!isCompressed && !(key[0] === 4 && key.length === 65)) return curveCode.key;
  const scalars = readScalars(curve, signature);
  if (!scalars) return curveCode.generic;
  const { r, s } = scalars;
  if (curve === "secp256r1") return verifyP256(hash, r, s, key);
  if (!isSecp256k1PublicKey(key)) return curveCode.generic;
  const lowS = 2n * s > orders[curve] ? orders[curve] - s : s;
  return verdict(verifySecp256k1(key, hash, Buffer.concat([toBytes(r), toBytes(lowS)])));
}

/**
 * node:crypto cannot verify a bare digest, but its key agreement multiplies points natively, and the point
 * to compare with r, (z/s)G + (r/s)Q, equals (r/s)(Q + (z/r)G).
 */
function verifyP256(hash: Uint8Array, r: bigint, s: bigint, key: Uint8Array): number {
  const { Point } = library("nist").p256;
  const { Fn } = Point;
  const full = attempt(() => ECDH.convertKey(key, p256Name, undefined, undefined, "uncompressed") as Buffer);
  if (!full) return curveCode.generic;
  const multiplier = createECDH(p256Name);
  const z = Fn.create(toNumber(hash));
  let point = Point.fromBytes(full);
  if (z !== 0n) {
    multiplier.setPrivateKey(toBytes(Fn.div(z, r)));
    point = point.add(Point.fromBytes(multiplier.getPublicKey()));
  }
  if (point.is0()) return curveCode.invalid;
  multiplier.setPrivateKey(toBytes(Fn.div(r, s)));
  return verdict(Fn.create(toNumber(multiplier.computeSecret(point.toBytes(false)))) === r);
}

/** The uncompressed key that made a signature, or an error code. */
export function recoverEcdsa(
  curve: EcdsaCurve,
  hash: Uint8Array,
  signature: Uint8Array,
  recovery: number,
): Uint8Array | number {
  const problem = formProblem(hash, signature);
  if (problem) return problem;
  if (recovery > (curve === "secp256k1" ? 1 : 3)) return curveCode.recovery;
  if (!readScalars(curve, signature)) return curveCode.generic;
  if (curve === "secp256k1") return recoverSecp256k1(hash, signature, recovery) ?? curveCode.generic;
  const { Signature } = library("nist").p256;
  const key = attempt(() =>
    Signature.fromBytes(signature).addRecoveryBit(recovery).recoverPublicKey(hash).toBytes(false),
  );
  return key ?? curveCode.generic;
}
