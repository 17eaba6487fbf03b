import assert from "node:assert/strict";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { create } from "@bufbuild/protobuf";
import { sizeDelimitedEncode } from "@bufbuild/protobuf/wire";
import { sha256 } from "../../crypto/hashes.ts";
import { SnapshotItemSchema } from "../../generated/weft/store/v1/snapshot_pb.ts";
import { bytes, commitBlock, newFolder, openStore } from "../fixtures/helpers.ts";
import { SnapshotFolder } from "./folder.ts";
import { describeSnapshot, snapshotLimits } from "./format.ts";
import { SnapshotRestore } from "./restore.ts";

const fill = (byte) => (branch) => {
  for (let index = 0; index < 30; index++)
    branch.store("wasm").set(`code${index}`, Buffer.alloc(100_000, byte));
};

test("a snapshot made beside commits and pruning restores, though a chunk comes corrupt", async () => {
  const source = await openStore();
  await commitBlock(source, fill(1));
  const { hash } = source;
  const folder = new SnapshotFolder(newFolder());
  const creating = folder.create(source, 1);
  await source.prune(2);
  await commitBlock(source, fill(2));
  await source.prune(2);
  const snapshot = await creating;
  assert.equal(snapshot.chunks, 3);
  await source.prune(2);
  assert.equal(source.earliestVersion, 2);

  const target = await openStore();
  assert.equal(target.latest().store("wasm").get("code7"), undefined);
  const restore = await SnapshotRestore.begin(target, snapshot, hash);
  for (let index = 0; index < 3; index++) {
    const chunk = await folder.loadChunk(1n, 1, index);
    await assert.rejects(restore.apply(index, chunk.subarray(1)), { reason: "chunk", message: /corrupt/ });
    await assert.rejects(restore.apply(index + 1, chunk), { reason: "chunk", message: /was due/ });
    assert.deepEqual([target.version, restore.nextChunk], [0, index]);
    assert.equal(await restore.apply(index, chunk), index === 2);
  }
  assert.deepEqual(target.latest().store("wasm").get("code7"), Buffer.alloc(100_000, 1));
  await commitBlock(target, fill(2));
  assert.deepEqual(target.hash, source.hash);
  await assert.rejects(folder.restore(target, 1n), /needs an empty state/);
});

test("a folder lists its whole snapshots, newest first", async () => {
  const store = await openStore();
  const directory = newFolder();
  const folder = new SnapshotFolder(directory);
  const heights = async () => (await folder.list()).map(({ height }) => height);
  assert.deepEqual(await heights(), []);
  for (const version of [8, 9, 10]) await commitBlock(store, () => {}, version);
  await Promise.all([8, 9, 10, 10].map((version) => folder.create(store, version)));
  assert.deepEqual(await heights(), [10n, 9n, 8n]);
  await folder.keepRecent(2);
  await assert.rejects(folder.create(store, 8, AbortSignal.abort()), { name: "AbortError" });
  await assert.rejects(folder.create(store, 7), { reason: "pruned" });
  assert.deepEqual(readdirSync(directory), ["10-1", "9-1"]);

  writeFileSync(join(directory, "9-1", "snapshot.pb"), "damaged");
  rmSync(join(directory, "10-1", "0"));
  assert.deepEqual(await heights(), [10n]);
  const target = await openStore();
  await assert.rejects(folder.restore(target, 9n), /no readable snapshot of height 9/);
  await assert.rejects(folder.restore(target, 10n), /chunk 0 of the snapshot is missing/);
});

test("a false snapshot is refused and leaves the store empty", async () => {
  const target = await openStore();
  const appHash = sha256("trusted");
  const offer = describeSnapshot(5, [sha256("")], appHash);
  for (const [change, reason, message] of [
    [{ format: 3 }, "format", /format 3/],
    [{ height: 0n }, "snapshot", /height is 0/],
    [{ chunks: 100_001 }, "snapshot", /100001 chunks/],
    [{ chunks: 2 }, "snapshot", /wrong length/],
    [{ hash: appHash }, "snapshot", /does not match its hash/],
    [describeSnapshot(5, [sha256("")], sha256("other")), "snapshot", /not the trusted one/],
  ]) {
    await assert.rejects(SnapshotRestore.begin(target, { ...offer, ...change }, appHash), {
      reason,
      message,
    });
  }

  const item = (kind, value) =>
    sizeDelimitedEncode(SnapshotItemSchema, create(SnapshotItemSchema, { item: { case: kind, value } }));
  const leaf = (key, version = 1n) => item("leaf", { key: bytes(key), value: bytes("x"), version });
  const [bank, inner] = [item("store", "bank"), item("innerVersion", 1n)];
  for (const [items, message] of [
    [[bank, leaf("a")], /does not give its app hash/],
    [[leaf("a")], /before any store/],
    [[bank, leaf("b"), leaf("a"), inner], /keys are out of order/],
    [[bank, leaf("a"), bank], /stores are out of order/],
    [[bank, leaf("a"), leaf("b")], /not one tree/],
    [[bank, leaf("a"), inner], /lacks a child/],
    [[bank, leaf("a", 6n)], /version is out of range/],
    [[bank, ...[..."abcd"].map((key) => leaf(key)), inner, inner, inner], /not balanced/],
    [[bank, leaf("a").subarray(0, 4)], /cut short/],
    [[Buffer.alloc(1)], /item is empty/],
    [[Buffer.alloc(snapshotLimits.chunkBytes + 1)], /larger than/],
  ]) {
    const chunk = deflateSync(Buffer.concat(items));
    const restore = await SnapshotRestore.begin(
      target,
      describeSnapshot(5, [sha256(chunk)], appHash),
      appHash,
    );
    await assert.rejects(restore.apply(0, chunk), { reason: "snapshot", message });
    await assert.rejects(restore.apply(0, chunk), /has ended/);
    assert.equal(target.version, 0);
  }
});
