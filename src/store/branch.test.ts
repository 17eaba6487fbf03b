import assert from "node:assert/strict";
import { test } from "node:test";
import { Branch } from "./branch.ts";
import { bytes, openStore, seeded } from "./fixtures/helpers.ts";

const root = await openStore();

for (const reverse of [false, true]) {
  test(`draining a queue from its ${reverse ? "back" : "front"} reads each item a few times only`, () => {
    const queue = new Branch(root.latest()).store("bank");
    for (let index = 0; index < 500; index++) queue.set(`${index}`, bytes("item"));
    let reads = 0;
    function* iterate(range) {
      for (const entry of queue.iterate(range)) {
        reads++;
        yield entry;
      }
    }
    const block = new Branch({ store: () => ({ iterate }) }, { rememberReads: true }).store("bank");
    for (let count = 0; count < 500; count++) block.delete(block.iterate({ reverse }).next().value[0]);
    assert.deepEqual([...block.iterate({ reverse })], []);
    assert.ok(reads <= 1500, `${reads} reads`);
  });
}

test("a branch that remembers iterates as one that does not", () => {
  const next = seeded(5);
  const anyKey = () => ["a", "a\0", "b", "c", "d"][next(5)];
  const anyBound = () => (next(3) ? anyKey() : undefined);
  const stores = [true, false].map((rememberReads) =>
    new Branch(root.latest(), { rememberReads }).store("bank"),
  );
  for (let round = 0; round < 20_000; round++) {
    const [choice, key] = [next(8), anyKey()];
    if (choice === 0) for (const store of stores) store.set(key, bytes(key));
    else if (choice < 3) for (const store of stores) store.delete(key);
    else {
      const range = { start: anyBound(), end: anyBound(), reverse: next(2) === 0 };
      assert.deepEqual([...stores[0].iterate(range)], [...stores[1].iterate(range)]);
    }
  }
});
