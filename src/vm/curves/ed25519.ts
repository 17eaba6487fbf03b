import { createHash } from "node:crypto";
import { equalBytes } from "../../encoding/binary.ts";
import { curveCode, verdict } from "./codes.ts";
import { attempt, nativeOr, requirePackage } from "./libraries.ts";
import { fromBigEndian, toBigEndian } from "./scalars.ts";

type Verifier = (message: Uint8Array, signature: Uint8Array, key: Uint8Array) => boolean;
type Operation = (result: Uint8Array, ...operands: Uint8Array[]) => void;

/** The part of sodium-native that is used. An operation throws on bytes that are no point. */
interface Sodium {
  crypto_sign_verify_detached(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean;
  crypto_core_ed25519_add: Operation;
  crypto_core_ed25519_sub: Operation;
  crypto_scalarmult_ed25519_noclamp: Operation;
  crypto_scalarmult_ed25519_base_noclamp: Operation;
}

const order = 2n ** 252n + 27742317777372353535851937790883648493n;
const oneEighth = (3n * order + 1n) / 8n;

const toNumber = (bytes: Uint8Array): bigint => fromBigEndian(Buffer.from(bytes).reverse());
const toBytes = (number: bigint): Uint8Array => toBigEndian(number).reverse();
const identity = toBytes(1n);

function apply(operation: Operation, ...operands: Uint8Array[]): Uint8Array {
  const result = Buffer.allocUnsafe(32);
  operation(result, ...operands);
  return result;
}

/** libsodium's own check accepts less than ZIP 215 does, so its refusals are tried again by that rule. */
function nativeVerifier(): Verifier {
  const sodium: Sodium = requirePackage("sodium-native");
  const double = (point: Uint8Array) => apply(sodium.crypto_core_ed25519_add, point, point);
  const timesEight = (point: Uint8Array) => double(double(double(point)));
  const subtract = (left: Uint8Array, right: Uint8Array) =>
    apply(sodium.crypto_core_ed25519_sub, left, right);

  /** 8(sB - R - kA) = 0. libsodium multiplies only in the subgroup, by no zero: kA becomes (k/8)(8A). */
  const holdsWithCofactor: Verifier = (message, signature, key) => {
    const [r, s] = [signature.subarray(0, 32), signature.subarray(32)];
    if (toNumber(s) >= order) return false;
    const k = toNumber(createHash("sha512").update(r).update(key).update(message).digest());
    const factor = (k * oneEighth) % order;
    const cleared = timesEight(key);
    let rest = subtract(
      s.some(Boolean) ? apply(sodium.crypto_scalarmult_ed25519_base_noclamp, s) : identity,
      r,
    );
    if (factor !== 0n && !equalBytes(cleared, identity)) {
      rest = subtract(rest, apply(sodium.crypto_scalarmult_ed25519_noclamp, toBytes(factor), cleared));
    }
    return equalBytes(timesEight(rest), identity);
  };
  return (message, signature, key) =>
    sodium.crypto_sign_verify_detached(signature, message, key) || holdsWithCofactor(message, signature, key);
}

export function portableVerifier(): Verifier {
  const { ed25519 }: typeof import("@noble/curves/ed25519.js") = requirePackage("@noble/curves/ed25519.js");
  return (message, signature, key) => ed25519.verify(signature, message, key, { zip215: true });
}

const verifier = nativeOr("Ed25519", nativeVerifier, portableVerifier);

function formProblem(signature: Uint8Array, key: Uint8Array): number | undefined {
  if (signature.length !== 64) return curveCode.signature;
  return key.length === 32 ? undefined : curveCode.key;
}

/** By the rules of ZIP 215. */
export function verifyEd25519(message: Uint8Array, signature: Uint8Array, key: Uint8Array): number {
  return formProblem(signature, key) ?? verdict(attempt(() => verifier()(message, signature, key)));
}

/** One message or one key may stand for all. Under ZIP 215 a batch is valid just when each signature is. */
export function verifyEd25519Batch(
  messages: readonly Uint8Array[],
  signatures: readonly Uint8Array[],
  keys: readonly Uint8Array[],
  pulse?: () => void,
): number {
  const hasAllMessages = messages.length === signatures.length;
  const hasAllKeys = keys.length === signatures.length;
  const fits = hasAllMessages ? hasAllKeys || keys.length === 1 : hasAllKeys && messages.length === 1;
  if (!fits) return curveCode.batch;
  const keyAt = (index: number): Uint8Array => keys[hasAllKeys ? index : 0];
  const problem = signatures.map((signature, index) => formProblem(signature, keyAt(index))).find(Boolean);
  if (problem) return problem;
  return verdict(
    signatures.every((signature, index) => {
      pulse?.();
      return verifyEd25519(messages[hasAllMessages ? index : 0], signature, keyAt(index)) === curveCode.valid;
    }),
  );
}
