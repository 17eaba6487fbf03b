import assert from "node:assert/strict";
import { test } from "node:test";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { p256 } from "@noble/curves/nist.js";
import fc from "fast-check";
import { toHex } from "../../encoding/binary.ts";
import { bareMachine } from "../fixtures/bare-machine.ts";
import { hostCaller } from "../fixtures/contracts.ts";
import { codeOf, hostCases, oddEncodings, signWithNonce } from "../fixtures/host-cases.ts";
import { compile } from "../program.ts";
import { aggregate, hashToCurve, pairingsAreEqual } from "./bls.ts";
import { groups, identity, portablePoints } from "./bls-points.ts";
import { recoverEcdsa, verifyEcdsa } from "./ecdsa.ts";
import { portableVerifier, verifyEd25519 } from "./ed25519.ts";
import { attempt, nativeOr, onDemand } from "./libraries.ts";
import { toBigEndian } from "./scalars.ts";

for (const { title, name, values, code, out } of hostCases) {
  test(title, () => {
    const { storage, call } = bareMachine(compile(hostCaller(name, values)));
    assert.equal(call("instantiate", ["", "", ""]).error, undefined);
    assert.equal(codeOf(name, storage.get("code")), code);
    if (out) assert.equal(toHex(storage.get("out")), toHex(out));
  });
}

/** Holds a property on seeded inputs, which must between them reach each of the `outcomes`. */
function compare(inputs, numRuns, outcomes, check) {
  const seen = new Set();
  fc.assert(
    fc.property(...inputs, (...values) => void seen.add(check(...values))),
    { seed: 13, numRuns },
  );
  assert.deepEqual([...seen].sort(), outcomes);
}

const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });
const scalar = (order) => fc.oneof(fc.constantFrom(1n, 2n, order - 1n), fc.bigInt(1n, order - 1n));
/** Leaves bytes alone half of the time, or flips one bit, often a flag. */
const damage = fc.option(fc.oneof(fc.nat(7), fc.nat(1000)), { freq: 2 }).map((bit) => (original) => {
  const copy = Buffer.from(original);
  if (bit !== null) copy[(bit >> 3) % copy.length] ^= 1 << (bit & 7);
  return copy;
});

test("Ed25519 agrees with noble on mixed orders, odd encodings and damage", () => {
  const { Point } = ed25519;
  const torsion = fc.constantFrom(...ED25519_TORSION_SUBGROUP).map((hex) => Point.fromHex(hex));
  const point = fc.oneof(
    fc
      .tuple(scalar(Point.Fn.ORDER), torsion)
      .map(([log, small]) => [log, Point.BASE.multiply(log).add(small).toBytes()]),
    fc.constantFrom(...oddEncodings).map((encoded) => [0n, encoded]),
    torsion.map((small) => [0n, small.toBytes()]),
  );
  const reference = portableVerifier();
  compare([point, point, fc.uint8Array(), damage], 300, [0, 1], (key, nonce, message, spoil) => {
    const both = spoil(Buffer.concat([signWithNonce(message, key, nonce), key[1]]));
    const values = [message, both.subarray(0, 64), both.subarray(64)] as const;
    const code = verifyEd25519(...values);
    assert.equal(code === 0, attempt(() => reference(...values)) === true);
    return code;
  });
});

test("P-256 agrees with noble on verifying and recovering", () => {
  const order = p256.Point.Fn.ORDER;
  const digest = fc.oneof(bytes(32), fc.constantFrom(0n, 1n, order, 2n ** 256n - 1n).map(toBigEndian));
  const small = fc.bigInt(1n, 20n);
  const part = fc.oneof(scalar(order), small);
  compare([digest, part, part, fc.nat(3), damage], 150, [0, 1, 10], (hash, r, s, recovery, spoil) => {
    const signature = new p256.Signature(r, s);
    const expected = attempt(() => signature.addRecoveryBit(recovery).recoverPublicKey(hash));
    const key = recoverEcdsa("secp256r1", hash, signature.toBytes(), recovery);
    assert.equal(typeof key === "number" ? key : toHex(key), expected?.toHex(false) ?? 10);
    if (!expected) return key;
    const values = [spoil(hash), signature.toBytes(), expected.toBytes(recovery === 0)] as const;
    const code = verifyEcdsa("secp256r1", ...values);
    assert.equal(code === 0, p256.verify(values[1], values[0], values[2], { prehash: false, lowS: false }));
    return code;
  });
});

const { Fr } = bls12_381.fields;
const multiple = (group, log) =>
  log === 0n ? identity[group] : bls12_381[group].Point.BASE.multiplyUnsafe(log).toBytes(true);

for (const group of ["G1", "G2"] as const) {
  test(`blst agrees with noble on which bytes are points of ${group}, and on their sums`, () => {
    const reference = portablePoints()[group];
    const point = fc.oneof(scalar(Fr.ORDER), fc.constant(0n)).map((log) => multiple(group, log));
    compare([point, damage, point], 50, ["refused", "summed"], (original, spoil, other) => {
      const encoded = spoil(original);
      const [ours, theirs] = [groups()[group], reference].map((points) =>
        attempt(() => toHex(points.decode(encoded).toBytes(false))),
      );
      assert.equal(ours, theirs);
      if (!ours || other === identity[group]) return "refused";
      const expected = reference.sum([encoded, other].map(reference.decode));
      assert.equal(toHex(aggregate(group, Buffer.concat([encoded, other]))), toHex(expected));
      return "summed";
    });
  });

  test(`hashing to ${group} agrees with noble, with tags of any length`, () => {
    const tag = fc.constantFrom(0, 1, 43, 255, 256, 5120).chain(bytes);
    compare([fc.uint8Array({ maxLength: 200 }), tag], 15, [false, true], (message, DST) => {
      const expected = bls12_381[group].hashToCurve(message, { DST, allowEmptyDST: true });
      assert.equal(toHex(hashToCurve(group, message, DST)), expected.toHex(true));
      return DST.length > 255;
    });
  });
}

test("pairings are equal just when the products of their logarithms are", () => {
  const log = fc.bigInt(0n, 99n);
  const pairs = fc
    .constantFrom(0, 1, 2, 40)
    .chain((length) => fc.array(fc.tuple(log, log), { minLength: length, maxLength: length }));
  compare([pairs, fc.constantFrom(0n, 1n)], 10, [0, 1], (logs, error) => {
    const total = Fr.create(logs.reduce((sum, [left, right]) => sum + left * right, error));
    const row = (group, side) => Buffer.concat(logs.map((pair) => multiple(group, pair[side])));
    const code = pairingsAreEqual(row("G1", 0), row("G2", 1), multiple("G1", total), multiple("G2", 1n));
    assert.equal(code, Number(error));
    return code;
  });
});

test("a platform without native code is warned, and a missing library is never a refusal", (context) => {
  const warn = context.mock.method(process, "emitWarning", () => {});
  const missing = () => assert.fail("no such file");
  assert.equal(nativeOr("a curve", missing, () => "portable")(), "portable");
  assert.equal(warn.mock.callCount(), 1);
  assert.throws(() => attempt(onDemand("a curve", missing)), { name: "HostFault" });
});
