import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { sha256 } from "../crypto/hashes.ts";
import { toHex } from "../encoding/binary.ts";
import { Branch } from "./branch.ts";
import { bytes, commitBlock, names, newFolder, openStore, seeded } from "./fixtures/helpers.ts";
import { pruneAfterCommit, pruningPolicy } from "./pruning.ts";

const setKey = (value) => (branch) => branch.store("bank").set("key", bytes(value));
const readKey = (view) => view.store("bank").get("key")?.toString();

async function storeWithBlocks(count) {
  const store = await openStore();
  while (store.version < count) await commitBlock(store, setKey(`${store.version + 1}`));
  return store;
}

test("trees hash as cosmos/iavl 1.2.8 does", async () => {
  const store = await openStore(newFolder(), { cacheSize: 20_000 });
  const next = seeded(7);
  let roots = "";
  for (let version = 60; version < 260; version++) {
    // The tree grows and shrinks by turns.
    const deletions = version % 100 < 50 ? 9 : 2;
    const write = (branch) => {
      for (let count = next(60); count > 0; count--) {
        const key = `key${next(500)}`;
        if (next(10) < deletions) branch.store("bank").delete(key);
        else branch.store("bank").set(key, bytes(`value${next(3)}`));
      }
    };
    await commitBlock(store, write, version);
    roots += toHex(bytes(store.trees(version).roots.get("bank").hash));
  }
  // The Go library gave this digest of the 200 roots for the same writes.
  assert.equal(toHex(sha256(roots)), "8067c700307ac4f7f7cc9fd66573135b7acad7c28cbe0a36defe354cc51accd1");
});

test("a staged version is hidden until it is committed, and can be dropped", async () => {
  const store = await storeWithBlocks(1);
  const branch = new Branch(store.latest());
  setKey("2")(branch);
  branch.store("acc").delete("gone");
  const { hash, changes } = store.stage(branch, 2);
  assert.deepEqual(changes(), [
    { store: "acc", key: "gone" },
    { store: "bank", key: "key", value: bytes("2") },
  ]);
  store.discardStaged();
  await assert.rejects(store.commit(), /no version is staged/);
  assert.throws(() => store.stage(branch, 3), /version 3 cannot follow version 1/);
  assert.deepEqual(store.stage(branch, 2).hash, hash);
  const committing = store.commit();
  assert.equal(readKey(store.latest()), "1");
  assert.throws(() => store.stage(branch, 2), /still writing/);
  await committing;
  assert.equal(readKey(store.latest()), "2");
  assert.deepEqual(store.hash, hash);
  assert.throws(() => store.latest().store("bank").delete("key"), /read-only/);
  assert.throws(() => store.latest().store("other"), /no store named other/);
});

test("a version too large to hash in one part is whole, before and after pruning", async () => {
  const store = await openStore(newFolder(), { cacheSize: 100_000 });
  await commitBlock(store, (branch) => {
    for (let index = 0; index < 50_100; index++) branch.store("acc").set(`${index}`, bytes("x"));
  });
  await commitBlock(store, setKey("2"));
  await store.prune(2);
  assert.equal([...store.latest().store("acc").iterate()].length, 50_100);
});

test("readers of a version that is gone are told so", async () => {
  const store = await storeWithBlocks(5);
  const [second, fifth] = [store.at(2), store.at(5)];
  const entries = second.store("bank").iterate();
  await store.prune(3);
  const pruned = { reason: "pruned", message: "height 2 is not available, lowest height is 3" };
  assert.throws(() => readKey(second), pruned);
  assert.throws(() => entries.next(), pruned);
  await assert.rejects(store.rollback(2), pruned);
  assert.throws(() => store.at(6), { reason: "future", latest: 5 });
  await store.rollback(4);
  await commitBlock(store, setKey("another 5"));
  assert.throws(() => readKey(fifth), { reason: "future" });
  assert.equal(readKey(store.at(5)), "another 5");
});

test("a store may be added to a home, and one left out keeps its state", async () => {
  const folder = newFolder();
  const before = await openStore(folder);
  await commitBlock(before, setKey("1"));
  await before.close();
  const upgraded = await openStore(folder, {}, ["new"]);
  await commitBlock(upgraded, () => {});
  assert.deepEqual(upgraded.hash, before.hash);
  await commitBlock(upgraded, (branch) => branch.store("new").set("a", bytes("b")));
  assert.notDeepEqual(upgraded.hash, before.hash);
  await upgraded.close();
  const after = await openStore(folder, {}, [...names, "new"]);
  assert.equal(readKey(after.latest()), "1");
  assert.ok(after.latest().store("new").has("a"));
});

test("side records are written with a commit and outlast a rollback", async () => {
  const store = await storeWithBlocks(1);
  const outbox = store.sideRecords("outbox");
  const { hash } = store.stage(new Branch(store.latest()), 2);
  await store.commit((batch) => batch.put(outbox, "2", bytes("block")));
  assert.deepEqual(store.hash, hash);
  await store.rollback(1, (batch) => batch.put(outbox, "3", bytes("undo")));
  assert.deepEqual([outbox.get("2"), outbox.get("3")], [bytes("block"), bytes("undo")]);
});

test("a lost page is a host fault", async () => {
  const store = await storeWithBlocks(2);
  await store.sideRecords("any").database.clear({ gte: bytes("n"), lt: bytes("o") });
  assert.throws(() => readKey(store.at(1)), { name: "HostFault" });
});

test("pruning frees disk, and leaves no record that the kept version does not need", async () => {
  const folder = newFolder();
  const store = await openStore(folder);
  const diskUse = () => readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  const eachKey = (act) => (branch) => {
    for (let index = 0; index < 200; index++) act(branch.store("bank"), `key${index}`);
  };
  const rewrite = eachKey((bank, key) => bank.set(key, Buffer.alloc(200, store.version)));
  while (store.version < 40) await commitBlock(store, rewrite);
  const before = diskUse();
  await store.prune(40);
  assert.ok(diskUse() < before / 10, `${diskUse()} of ${before} bytes are left`);
  await commitBlock(
    store,
    eachKey((bank, key) => bank.delete(key)),
  );
  await store.prune(Infinity);
  assert.equal((await store.sideRecords("any").database.keys().all()).length, 1);
});

test("a policy prunes at its interval, down to what is held", async () => {
  const store = await storeWithBlocks(9);
  const runTo = async (version, strategy) => {
    while (store.version < version) {
      await commitBlock(store, setKey("x"));
      await pruneAfterCommit(store, pruningPolicy({ strategy, keepRecent: 5, interval: 25 }));
    }
    return store.earliestVersion;
  };
  assert.equal(await runTo(10, "nothing"), 1);
  assert.equal(await runTo(20, "default"), 1);
  assert.equal(await runTo(29, "custom"), 20);
  const hold = store.hold(23);
  assert.equal(await runTo(30, "everything"), 23);
  hold.release();
  assert.equal(await runTo(49, "everything"), 38);
  assert.throws(() => pruningPolicy({ strategy: "some" }), /not "some"/);
  assert.throws(() => pruningPolicy({ strategy: "custom", keepRecent: 1, interval: 10 }), /keep-recent/);
  assert.throws(() => pruningPolicy({ strategy: "custom", keepRecent: 2, interval: 9 }), /interval/);
});
