import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { Given, Then } from "@cucumber/cucumber";
import { sha256 } from "../../src/crypto/hashes.ts";
import * as abci from "../../src/generated/tendermint/abci/types_pb.ts";
import { describeSnapshot } from "../../src/store/snapshots/format.ts";
import { Engine } from "../support/abci-engine.ts";
import { eventually } from "../support/matching.ts";

Then("the application lists snapshots of the heights {string}", function (heights) {
  return eventually(async () => {
    this.snapshots = (await this.engine.call("listSnapshots")).snapshots;
    assert.equal(this.snapshots.map(({ height }) => height).join(", "), heights);
  });
});

Given("a new node has connected", async function () {
  this.newcomer = await Engine.start(this, "newcomer");
  const [snapshot] = this.snapshots;
  const { chunk } = await this.engine.call("loadSnapshotChunk", {
    height: snapshot.height,
    format: 1,
    chunk: 0,
  });
  assert.equal(snapshot.chunks, 1);
  this.offered = { snapshot, appHash: this.engine.blocks.get(snapshot.height).appHash, chunk };
});

const forgery = deflateSync(Buffer.from([3, 10, 1, 97]));

Then(/^offering (it|the old node) the snapshot(?: (.+))? gets (\w+)$/, async function (whom, flaw, expected) {
  const { snapshot, appHash } = this.offered;
  const flawed = {
    "in another format": { snapshot: { ...snapshot, format: 2 } },
    "under another app hash": { appHash: sha256("another") },
    "with its metadata cut short": { snapshot: { ...snapshot, metadata: snapshot.metadata.subarray(1) } },
    "with the hash of a forged chunk": {
      snapshot: describeSnapshot(Number(snapshot.height), [sha256(forgery)], appHash),
    },
  };
  assert.ok(!flaw || flawed[flaw]);
  const engine = whom === "it" ? this.newcomer : this.engine;
  const { result } = await engine.call("offerSnapshot", { snapshot, appHash, ...flawed[flaw] });
  assert.equal(abci.ResponseOfferSnapshot_Result[result], expected);
});

function flipped(bytes, index) {
  const copy = Buffer.from(bytes);
  copy[index] ^= 1;
  return copy;
}

Then(/^giving it the (true|corrupt|forged|second) chunk gets (\w+)$/, async function (kind, expected) {
  const chunk = { corrupt: flipped(this.offered.chunk, 40), forged: forgery }[kind] ?? this.offered.chunk;
  const index = kind === "second" ? 1 : 0;
  const response = await this.newcomer.call("applySnapshotChunk", { index, chunk, sender: "peer" });
  assert.equal(abci.ResponseApplySnapshotChunk_Result[response.result], expected);
  const refetched = expected === "RETRY" ? [[0], ["peer"]] : [[], []];
  assert.deepEqual([response.refetchChunks, response.rejectSenders], refetched);
});

Then("the new node has no state", async function () {
  assert.equal((await this.newcomer.call("info")).lastBlockHeight, 0n);
  const { code } = await this.newcomer.call("checkTx", { tx: await this.engine.payment("alice") });
  assert.equal(code, 26);
});

/** Runs the old engine's later blocks on a node, which must be at the given height. */
async function replay(from, onto, height) {
  const { lastBlockHeight, lastBlockAppHash } = await onto.call("info");
  assert.deepEqual(
    [lastBlockHeight, lastBlockAppHash],
    [BigInt(height), from.blocks.get(BigInt(height)).appHash],
  );
  assert.ok(from.height > height);
  for (let next = lastBlockHeight + 1n; next <= from.height; next++) {
    await onto.block(undefined, from.blocks.get(next).request);
    assert.deepEqual(onto.blocks.get(next), from.blocks.get(next));
  }
}

Then("from height {int} the new node reaches the same app hashes", function (height) {
  return replay(this.engine, this.newcomer, height);
});

Given("the application has stopped", function () {
  return this.engine.node.stop();
});

Then("restarted at height {int}, the application reaches the same app hashes", async function (height) {
  await replay(this.engine, await Engine.start(this, "application"), height);
});

Given("the node's config folder has been copied to the home {string}", function (name) {
  cpSync(join(this.devnet.home, "config"), join(this.folder, name, "config"), { recursive: true });
});

Given("the node's state has been lost", function () {
  rmSync(join(this.devnet.home, "data", "application.db"), { recursive: true });
});

Given(/^the file "(.*)" has (a flipped bit near its end|lost its end)$/, function (name, damage) {
  const bytes = readFileSync(join(this.folder, name));
  const damaged = damage === "lost its end" ? bytes.subarray(0, -9) : flipped(bytes, bytes.length - 9);
  writeFileSync(join(this.folder, name), damaged);
});
