import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { toyChain } from "../fixtures/toy-chain.ts";
import { parseQuery } from "../query.ts";
import { segmentSize } from "./event-index.ts";
import { eachKind, prune } from "./removal.ts";

// Small segments, so that a short chain has many.
Object.assign(segmentSize, { postings: 25, blocks: 4 });

const value = fc.constantFrom("1", "2", "10", "10uxrn", "x");
const event = fc.record({ type: fc.constantFrom("a", "b"), p: value, q: value });
const step = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.record({
      block: fc.array(fc.array(event, { minLength: 1, maxLength: 3 }), { maxLength: 40, size: "max" }),
    }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      block: fc.array(fc.array(event, { minLength: 1, maxLength: 2 }), { maxLength: 1 }),
    }),
  },
  fc.record({ revert: fc.nat(3) }),
  fc.record({ prune: fc.nat(3) }),
  fc.record({ restart: fc.constant(true) }),
);

const queries = {
  "a.p='1'": ({ events }) => events.some(({ type, p }) => type === "a" && p === "1"),
  "a.p=10": ({ events }) => events.some(({ type, p }) => type === "a" && p.startsWith("10")),
  "a.p='1' AND a.q<2.5": ({ events }) =>
    events.some(({ type, p, q }) => type === "a" && p === "1" && ["1", "2"].includes(q)),
  "b.q CONTAINS 'x' AND a.p EXISTS": ({ events }) =>
    events.some(({ type, q }) => type === "b" && q.includes("x")) && events.some(({ type }) => type === "a"),
  "tx.height>3 AND tx.height<=7": ({ height }) => height > 3 && height <= 7,
  "b.p='2' AND tx.height=5": ({ height, events }) =>
    height === 5 && events.some(({ type, p }) => type === "b" && p === "2"),
};

async function found(chain, query) {
  const hashes = [];
  for (let page = 1; ; page++) {
    const { txs, total_count } = await chain.call("tx_search", { query, page, per_page: 100 });
    if (hashes.push(...txs.map(({ hash }) => hash)) >= Number(total_count)) return hashes;
  }
}

test("searches agree with a plain list, through segments, reverts, pruning and restarts", async (t) => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 16 }), async (steps) => {
    let chain = await toyChain(t);
    let model = [];
    let count = 0;
    for (const { block, revert, restart, prune: pruned } of steps) {
      const { store } = chain.producer.chain;
      if (block) {
        const texts = block.map(
          (events) =>
            `${events.map(({ type, p, q }) => `${type}.p=${p},${type}.q=${q}`).join(";")};n.n=${count++}`,
        );
        const { hashes } = await chain.producer.makeBlock({
          transactions: texts.map((text) => Buffer.from(text)),
        });
        model.push(...block.map((events, index) => ({ events, hash: hashes[index], height: store.height })));
      } else if (restart) {
        await chain.stop();
        chain = await toyChain(t, { directory: chain.directory, application: chain.application });
      } else if (revert !== undefined) {
        const height = Math.max(store.lowest("blocks"), store.height - revert);
        await chain.producer.revert(
          () => store.block(height),
          async () => void chain.application.hashes.splice(height + 1),
        );
        model = model.filter((entry) => entry.height <= height);
      } else {
        const lowest = Math.min(store.height, store.lowest("blocks") + pruned);
        await prune(
          store,
          eachKind(() => lowest),
        );
        model = model.filter((entry) => entry.height >= lowest);
      }
    }
    for (const [query, meets] of Object.entries(queries)) {
      assert.deepEqual(
        await found(chain, query),
        model.filter(meets).map(({ hash }) => hash),
        query,
      );
    }
    const { store } = chain.producer.chain;
    const { blocks } = await chain.call("block_search", { query: "tick.odd='1'", order_by: "asc" });
    const odd = Array.from({ length: store.height + 1 }, (_, height) => height).filter(
      (height) => height % 2 && height >= store.lowest("blocks"),
    );
    assert.deepEqual(
      blocks.map(({ block }) => Number(block.header.height)),
      odd,
    );
    // Nothing of a removed transaction is left on the disk.
    let stored = 0;
    for await (const _ of store.parts.transactionHashes.iterate()) stored++;
    assert.equal(stored, model.length);
    await chain.stop();
  });
  await fc.assert(property, { seed: 7, numRuns: 12 });
});

test("conditions compare numbers of any size, dates and times", () => {
  const meets = (query, value) => parseQuery(query)[0].matches(value);
  assert.ok(meets("a.b > 9007199254740992", "9007199254740993uxrn"));
  assert.ok(meets("a.b=1.50", "01.5") && meets("a.b<10", "9.99") && !meets("a.b>=0", "x1"));
  assert.ok(meets("a.b >= DATE 2030-01-31", "2030-02-01") && !meets("a.b = DATE 2030-01-31", "soon"));
  assert.ok(meets("a.b = TIME 2030-01-31T12:00:00Z", "2030-01-31T13:00:00+01:00"));
  assert.ok(meets("wasm-x._y='a AND b'", "a AND b") && meets("a.b=''", ""));
  for (const query of [
    "",
    "a.b",
    "a.b=x",
    "a.b>'1'",
    "a.b CONTAINS 1",
    "a.b='1' AND",
    "a.b='1' OR a.c='2'",
    "a.b=DATE 2030-02-30",
  ]) {
    assert.throws(() => parseQuery(query), /failed to parse query/, query);
  }
});

test("any text is parsed or refused", () => {
  const word = fc.constantFrom(
    "a.b",
    " ",
    "AND",
    "=",
    "<",
    "'",
    "1",
    ".",
    "EXISTS",
    "CONTAINS",
    "DATE",
    "TIME",
    "2030-01-31",
    "é",
    "\0",
  );
  const property = fc.property(fc.array(word, { maxLength: 12 }), (words) => {
    try {
      for (const { matches } of parseQuery(words.join(""))) assert.equal(typeof matches("1"), "boolean");
    } catch (error) {
      assert.equal(error.name, "Refusal");
    }
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
});
