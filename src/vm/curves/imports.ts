import type { Call } from "../call.ts";
import type { HostFunction } from "../imports.ts";
import { splitSections } from "../sections.ts";
import { aggregate, hashToCurve, pairingsAreEqual } from "./bls.ts";
import { type Group, pointBytes } from "./bls-points.ts";
import { curveCode } from "./codes.ts";
import { type EcdsaCurve, recoverEcdsa, verifyEcdsa } from "./ecdsa.ts";
import { verifyEd25519, verifyEd25519Batch } from "./ed25519.ts";

const million = 1_000_000;
const maxMessageBytes = 128 * 1024;
const maxPointsBytes = 2 * 1024 * 1024;
const batchOf = (bytes: number): number => 256 * (bytes + 4);

const verifier = (curve: EcdsaCurve, gas: number): HostFunction => ({
  result: "i32",
  run(call, hashPointer, signaturePointer, keyPointer) {
    const hash = call.read(hashPointer, 32);
    const signature = call.read(signaturePointer, 64);
    const key = call.read(keyPointer, 65);
    call.charge(gas);
    return verifyEcdsa(curve, hash, signature, key);
  },
});

/** The result holds an error code in its high half, or a pointer in its low half. */
const recoverer = (curve: EcdsaCurve, gas: number): HostFunction => ({
  result: "i64",
  run(call, hashPointer, signaturePointer, recovery) {
    const hash = call.read(hashPointer, 32);
    const signature = call.read(signaturePointer, 64);
    if (recovery > 0xff) return BigInt(curveCode.recovery) << 32n;
    call.charge(gas);
    const key = recoverEcdsa(curve, hash, signature, recovery);
    return typeof key === "number" ? BigInt(key) << 32n : BigInt(call.give(key));
  },
});

function writePoint(call: Call, destination: number, point: Uint8Array | number): number {
  if (typeof point === "number") return point;
  call.write(destination, point);
  return curveCode.valid;
}

const aggregator = (group: Group, baseGas: number, pointGas: number): HostFunction => ({
  result: "i32",
  run(call, pointer, destination) {
    const points = call.read(pointer, maxPointsBytes);
    call.charge(baseGas + pointGas * Math.floor(points.length / pointBytes[group]));
    return writePoint(call, destination, aggregate(group, points, call.host.pulse));
  },
});

const hasher = (group: Group, gas: number): HostFunction => ({
  result: "i32",
  run(call, hashFunction, messagePointer, tagPointer, destination) {
    const message = call.read(messagePointer, 5 * 1024 * 1024);
    const tag = call.read(tagPointer, 5 * 1024);
    call.charge(gas);
    if (hashFunction !== 0) return curveCode.hashFunction;
    return writePoint(call, destination, hashToCurve(group, message, tag));
  },
});

export const curveFunctions: Readonly<Record<string, HostFunction>> = {
  secp256k1_verify: verifier("secp256k1", 96 * million),
  secp256k1_recover_pubkey: recoverer("secp256k1", 194 * million),
  secp256r1_verify: verifier("secp256r1", 279 * million),
  secp256r1_recover_pubkey: recoverer("secp256r1", 592 * million),
  ed25519_verify: {
    result: "i32",
    run(call, messagePointer, signaturePointer, keyPointer) {
      const message = call.read(messagePointer, maxMessageBytes);
      const signature = call.read(signaturePointer, 64);
      const key = call.read(keyPointer, 32);
      call.charge(35 * million);
      return verifyEd25519(message, signature, key);
    },
  },
  ed25519_batch_verify: {
    result: "i32",
    run(call, messagesPointer, signaturesPointer, keysPointer) {
      const [messages, signatures, keys] = [
        call.read(messagesPointer, batchOf(maxMessageBytes)),
        call.read(signaturesPointer, batchOf(64)),
        call.read(keysPointer, batchOf(32)),
      ].map(splitSections);
      call.charge((keys.length === 1 ? 36 + 10 * signatures.length : 24 + 21 * signatures.length) * million);
      return verifyEd25519Batch(messages, signatures, keys, call.host.pulse);
    },
  },
  bls12_381_aggregate_g1: aggregator("G1", 68 * million, 12 * million),
  bls12_381_aggregate_g2: aggregator("G2", 103_500_000, 24_500_000),
  bls12_381_pairing_equality: {
    result: "i32",
    run(call, leftPointer, rightPointer, firstPointer, secondPointer) {
      const left = call.read(leftPointer, maxPointsBytes);
      const right = call.read(rightPointer, maxPointsBytes);
      const first = call.read(firstPointer, pointBytes.G1);
      const second = call.read(secondPointer, pointBytes.G2);
      call.charge((2112 + 163 * (Math.floor(left.length / pointBytes.G1) + 1)) * million);
      return pairingsAreEqual(left, right, first, second, call.host.pulse);
    },
  },
  bls12_381_hash_to_g1: hasher("G1", 563 * million),
  bls12_381_hash_to_g2: hasher("G2", 871 * million),
};
