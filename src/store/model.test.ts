import assert from "node:assert/strict";
import { test } from "node:test";
import confio from "@confio/ics23";
import { Branch } from "./branch.ts";
import { ProofUnavailable } from "./errors.ts";
import { bytes, names, newFolder, openStore, seeded } from "./fixtures/helpers.ts";
import { SnapshotFolder } from "./snapshots/folder.ts";

const { calculateExistenceRoot, iavlSpec, ics23, tendermintSpec, verifyMembership, verifyNonMembership } =
  confio;

const copyOf = (model) => Object.fromEntries(names.map((name) => [name, new Map(model[name])]));

function sortedEntries(map, { start, end, reverse }) {
  const inRange = ([key]) => (start === undefined || key >= start) && (end === undefined || key < end);
  return [...map].filter(inRange).sort(([left], [right]) => (left < right !== reverse ? -1 : 1));
}

function checkProof(store, version, { model, hash }, name, key) {
  if (model[name].size === 0) return assert.throws(() => store.prove(name, key, version), ProofUnavailable);
  const { value, ops } = store.prove(name, key, version);
  assert.deepEqual(value, model[name].get(key));
  assert.deepEqual(
    ops.map((op) => op.type),
    ["ics23:iavl", "ics23:simple"],
  );
  const [inStore, inApp] = ops.map((op) => ics23.CommitmentProof.decode(op.data));
  const root = calculateExistenceRoot(inStore.exist ?? inStore.nonexist.left ?? inStore.nonexist.right);
  assert.ok(verifyMembership(inApp, tendermintSpec, hash, bytes(name), root));
  assert.equal(
    verifyMembership(inStore, iavlSpec, root, bytes(key), value ?? bytes("x")),
    value !== undefined,
  );
  assert.equal(verifyNonMembership(inStore, iavlSpec, root, bytes(key)), value === undefined);
}

for (const seed of [11, 22, 33]) {
  test(`the store behaves as a sorted map does (seed ${seed})`, async () => {
    const next = seeded(seed);
    const anyName = () => names[next(names.length)];
    const anyKey = () => Array.from({ length: 1 + next(3) }, () => "\x00ab\x7f\x80\xff"[next(6)]).join("");
    const anyBound = () => (next(3) ? anyKey() : undefined);
    const anyRange = () => ({ start: anyBound(), end: anyBound(), reverse: next(2) === 0 });

    function compare(view, model) {
      const [name, key, range] = [anyName(), anyKey(), anyRange()];
      assert.deepEqual(view.store(name).get(key), model[name].get(key));
      assert.equal(view.store(name).has(key), model[name].has(key));
      const expected = sortedEntries(model[name], range);
      const entries = view.store(name).iterate(range);
      // The caller reads the entries later, after writes that they must not show.
      return () => assert.deepEqual([...entries], expected);
    }

    function work(branch, model, depth) {
      const checks = [];
      for (let count = next(25); count > 0; count--) {
        const [choice, name, key] = [next(20), anyName(), anyKey()];
        if (choice < 9) {
          const value = Buffer.alloc(next(30) ? 1 + next(40) : 5000, next(256));
          branch.store(name).set(key, value);
          model[name].set(key, value);
        } else if (choice < 16) {
          branch.store(name).delete(key);
          model[name].delete(key);
        } else if (choice < 19 || depth === 2) checks.push(compare(branch, model));
        else {
          const [child, childModel] = [new Branch(branch), copyOf(model)];
          work(child, childModel, depth + 1);
          if (next(3) === 0) continue;
          child.write();
          Object.assign(model, childModel);
        }
      }
      for (const check of checks) check();
    }

    // The twin only commits and rolls back, so equal hashes show that nothing else leaves a mark.
    const twin = await openStore();
    const options = { cacheSize: 30_000 };
    let folder = newFolder();
    let store = await openStore(folder, options);
    const versions = new Map();
    const anyVersion = () => store.earliestVersion + next(store.version - store.earliestVersion + 1);
    const pruning = [];

    for (let round = 0; round < 120; round++) {
      const version = store.version ? store.version + 1 : seed;
      const model = copyOf(versions.get(store.version)?.model ?? {});
      const branch = new Branch(store.latest(), { rememberReads: true });
      work(branch, model, 0);
      const checkOldIterator = compare(store.latest(), versions.get(store.version)?.model ?? copyOf({}));
      const { hash } = store.stage(branch, version);
      assert.deepEqual(twin.stage(branch, version).hash, hash);
      await Promise.all([store.commit(), twin.commit()]);
      checkOldIterator();
      versions.set(version, { model, hash });

      const choice = next(24);
      if (choice < 4) pruning.push(store.prune(anyVersion()));
      else if (choice < 6) {
        const target = Math.max(store.earliestVersion, version - next(4));
        await Promise.all([store.rollback(target), twin.rollback(target)]);
      } else if (choice < 8) {
        await store.close();
        store = await openStore(folder, options);
      } else if (choice < 9) {
        const snapshots = new SnapshotFolder(newFolder());
        const { height } = await snapshots.create(store, version);
        folder = newFolder();
        store = await openStore(folder, options);
        await snapshots.restore(store, height, hash);
      }

      assert.deepEqual(store.hash, versions.get(store.version).hash);
      compare(store.latest(), versions.get(store.version).model)();
      const past = anyVersion();
      compare(store.at(past), versions.get(past).model)();
      checkProof(store, past, versions.get(past), anyName(), anyKey());
    }
    await Promise.all(pruning);
  });
}
