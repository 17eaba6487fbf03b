import { isSecp256k1PublicKey, recoverSecp256k1, verifySecp256k1 } from "../../crypto/secp256k1.ts";
import { curveCode, verdict } from "./codes.ts";
import { recoverP256, verifyP256 } from "./p256.ts";
import { fromBigEndian, toBigEndian } from "./scalars.ts";

export type EcdsaCurve = "secp256k1" | "secp256r1";

const orders = {
  secp256k1: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  secp256r1: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
};

function formProblem(hash: Uint8Array, signature: Uint8Array): number | undefined {
  if (hash.length !== 32) return curveCode.hash;
  return signature.length === 64 ? undefined : curveCode.signature;
}

function readScalars(curve: EcdsaCurve, signature: Uint8Array): { r: bigint; s: bigint } | undefined {
  const [r, s] = [signature.subarray(0, 32), signature.subarray(32)].map(fromBigEndian);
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
  return verdict(verifySecp256k1(key, hash, Buffer.concat([toBigEndian(r), toBigEndian(lowS)])));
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
  const scalars = readScalars(curve, signature);
  if (!scalars) return curveCode.generic;
  const key =
    curve === "secp256k1"
      ? recoverSecp256k1(hash, signature, recovery)
      : recoverP256(hash, scalars.r, scalars.s, recovery);
  return key ?? curveCode.generic;
}
