import assert from "node:assert/strict";
import { before, test } from "node:test";
import { clone, create, fromBinary, toBinary } from "@bufbuild/protobuf";
import * as reference from "@confio/ics23";
import fc from "fast-check";
import { sha256 } from "../../crypto/hashes.ts";
import { lengthPrefixed } from "../../crypto/tendermint.ts";
import { CommitmentProofSchema, ExistenceProofSchema } from "../../generated/cosmos/ics23/v1/proofs_pb.ts";
import { MerkleProofSchema } from "../../generated/ibc/core/commitment/v1/commitment_pb.ts";
import { bytes, commitBlock, openStore } from "../../store/fixtures/helpers.ts";
import { verifyClaim } from "./ics23.ts";

const keyAt = (number) => `key${String(number).padStart(3, "0")}`;
/** The odd numbers are stored, so every even one is absent: before, between and after them. */
const numbers = Array.from({ length: 41 }, (_, number) => number);
const stored = numbers.filter((number) => number % 2 === 1);
const valueAt = (number) => (number % 2 === 1 ? bytes(`value${number}`) : undefined);

let store;
before(async () => {
  store = await openStore(undefined, {}, ["bank", "ibc", "wasm"]);
  await commitBlock(store, (branch) => {
    for (const number of stored) branch.store("ibc").set(keyAt(number), valueAt(number));
    branch.store("bank").set(keyAt(2), bytes("elsewhere"));
    branch.store("wasm").set("code", bytes("1"));
  });
});

const proofsOf = (number, name = "ibc") =>
  store
    .prove(name, keyAt(number), store.version)
    .ops.map(({ data }) => fromBinary(CommitmentProofSchema, data));
const encode = (proofs) => toBinary(MerkleProofSchema, create(MerkleProofSchema, { proofs }));
const verify = (number, value, encoded) =>
  verifyClaim(store.hash, { store: bytes("ibc"), key: bytes(keyAt(number)), value }, encoded);
const refused = (pattern) => (error) =>
  error.definition?.codespace === "commitment" && pattern.test(error.message);

test("accepts what the reference verifier accepts, for presence and for absence", () => {
  for (const number of numbers) {
    const proofs = proofsOf(number);
    verify(number, valueAt(number), encode(proofs));
    const proof = reference.ics23.CommitmentProof.decode(toBinary(CommitmentProofSchema, proofs[0]));
    const common = [proof, reference.iavlSpec, proofs[1].proof.value.value, bytes(keyAt(number))];
    assert.ok(
      valueAt(number)
        ? reference.verifyMembership(...common, valueAt(number))
        : reference.verifyNonMembership(...common),
    );
  }
});

test("refuses a proof of another value, key, store or kind", () => {
  assert.throws(() => verify(1, valueAt(3), encode(proofsOf(1))), refused(/another value/));
  assert.throws(() => verify(3, valueAt(1), encode(proofsOf(1))), refused(/another key/));
  assert.throws(() => verify(2, bytes("elsewhere"), encode(proofsOf(2, "bank"))), refused(/another key/));
  assert.throws(() => verify(1, undefined, encode(proofsOf(1))), refused(/no proof of absence/));
  assert.throws(() => verify(2, valueAt(1), encode(proofsOf(2))), refused(/no proof of presence/));
  assert.throws(() => verify(1, valueAt(1), encode(proofsOf(1).slice(0, 1))), refused(/2 parts/));
});

test("no choice of true leaves shows a stored key to be absent", () => {
  const leaves = [undefined, ...stored.map((number) => proofsOf(number)[0].proof.value)];
  const ofStore = proofsOf(1)[1];
  for (const number of [1, 3, 17, 21, 39]) {
    for (const left of leaves) {
      for (const right of leaves) {
        const proofs = [{ proof: { case: "nonexist", value: { left, right } } }, ofStore];
        assert.throws(() => verify(number, undefined, encode(proofs)), refused(/between|no leaf/));
      }
    }
  }
});

test("refuses a step that has not the shape of an inner node", () => {
  const [inStore, ofStore] = proofsOf(1);
  const { leaf, key, value, path } = inStore.proof.value;
  const leafBytes = Buffer.concat([leaf.prefix, lengthPrefixed(key), lengthPrefixed(sha256(value))]);
  const shapes = {
    "a leaf as an inner node": [{ hash: 1, prefix: leafBytes.subarray(0, -32) }, ...path],
    "a long suffix": [
      { ...path[0], suffix: Buffer.concat([path[0].suffix, path[0].suffix]) },
      ...path.slice(1),
    ],
    "too low a node": [path[0], ...path],
    "too many steps": Array(129).fill(path[0]),
  };
  for (const [name, steps] of Object.entries(shapes)) {
    const forged = { ...clone(ExistenceProofSchema, inStore.proof.value), path: [], $typeName: undefined };
    const proofs = [{ proof: { case: "exist", value: { ...forged, path: steps } } }, ofStore];
    assert.throws(() => verify(1, value, encode(proofs)), refused(/inner node is malformed|128 steps/), name);
  }
});

test("a changed byte is refused cleanly, unless it leaves the proof's meaning as it was", () => {
  const change = fc.tuple(fc.constantFrom(...numbers), fc.nat(), fc.integer({ min: 1, max: 255 }));
  const property = fc.property(change, ([number, position, mask]) => {
    const encoded = encode(proofsOf(number));
    encoded[position % encoded.length] ^= mask;
    assert.throws(() => verify(number, valueAt(number) ? undefined : bytes("forged"), encoded), refused(/./));
    try {
      verify(number, valueAt(number), encoded);
    } catch (error) {
      return refused(/./)(error);
    }
    // Protobuf can spell one message in several ways, and a proof of absence repeats its key for nothing.
    const { proofs } = fromBinary(MerkleProofSchema, encoded, { readUnknownFields: false });
    if (!valueAt(number)) proofs[0].proof.value.key = bytes(keyAt(number));
    return Buffer.compare(encode(proofs), encode(proofsOf(number))) === 0;
  });
  fc.assert(property, { seed: 23, numRuns: 400 });
});
