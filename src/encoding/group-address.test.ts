import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { groupAddress, groupIdOf } from "./group-address.ts";

test("an address is G and a varint", () => {
  assert.deepEqual([0n, 127n, 128n, 300n].map(groupAddress), ["G\x00", "G\x7f", "G\x80\x01", "G\xac\x02"]);
});

test("every number comes back from its address", () => {
  const ids = fc.bigInt(0n, 2n ** 64n - 1n);
  fc.assert(
    fc.property(ids, (id) => groupIdOf(groupAddress(id)) === id),
    { seed: 1 },
  );
});

test("no other bytes name a group", () => {
  for (const address of [
    "G",
    "H\x00",
    "G\x80",
    "G\x80\x00",
    "G\x01\x01",
    "G".repeat(20),
    groupAddress(2n ** 64n),
  ]) {
    assert.equal(groupIdOf(address), undefined);
  }
});
