import { createRequire } from "node:module";
import { isFatal } from "../app/errors.ts";
import { verifyEd25519 as verifyStrictly } from "../crypto/ed25519.ts";
import { HostFault } from "../store/types.ts";

/** What the curve functions return to a contract, as cosmwasm-crypto numbers it. */
export const curveCode = {
  valid: 0,
  invalid: 1,
  hash: 3,
  signature: 4,
  key: 5,
  recovery: 6,
  batch: 7,
  point: 8,
  hashFunction: 9,
  generic: 10,
  unevenG1: 11,
  unevenG2: 12,
  unequalCounts: 13,
  noPoints: 14,
  unevenPoints: 15,
} as const;

interface Libraries {
  ed25519: typeof import("@noble/curves/ed25519.js");
  nist: typeof import("@noble/curves/nist.js");
  secp256k1: typeof import("@noble/curves/secp256k1.js");
  "bls12-381": typeof import("@noble/curves/bls12-381.js");
}

const loaded: Partial<Libraries> = {};

/** Few contracts need a curve, and each takes tens of milliseconds to load. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  try {
    loaded[name] ??= createRequire(import.meta.url)(`@noble/curves/${name}.js`);
  } catch (cause) {
    throw new HostFault(`cannot load the ${name} curve`, { cause });
  }
  return loaded[name] as Libraries[Name];
}

/** The libraries refuse bad input by throwing. A failure of the machine must not pass for that. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (isFatal(error)) throw error;
    return undefined;
  }
}

export const verdict = (isValid: boolean | undefined): number =>
  isValid ? curveCode.valid : curveCode.invalid;

function ed25519FormProblem(signature: Uint8Array, key: Uint8Array): number | undefined {
  if (signature.length !== 64) return curveCode.signature;
  return key.length === 32 ? undefined : curveCode.key;
}

/** By ZIP 215, which accepts all that OpenSSL does and some more: only a refusal needs the slower check. */
export function verifyEd25519(message: Uint8Array, signature: Uint8Array, key: Uint8Array): number {
  const problem = ed25519FormProblem(signature, key);
  if (problem) return problem;
  if (attempt(() => verifyStrictly(key, message, signature))) return curveCode.valid;
  return verdict(attempt(() => library("ed25519").ed25519.verify(signature, message, key, { zip215: true })));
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
  const problem = signatures
    .map((signature, index) => ed25519FormProblem(signature, keyAt(index)))
    .find(Boolean);
  if (problem) return problem;
  return verdict(
    signatures.every((signature, index) => {
      pulse?.();
      return verifyEd25519(messages[hasAllMessages ? index : 0], signature, keyAt(index)) === curveCode.valid;
    }),
  );
}
