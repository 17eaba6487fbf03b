import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { create } from "@bufbuild/protobuf";
import { ed25519FromSeed, verifyEd25519 } from "../crypto/ed25519.ts";
import { sha256 } from "../crypto/hashes.ts";
import { voteSignBytes } from "../crypto/tendermint.ts";
import { CheckTxType, ResponseCheckTxSchema } from "../generated/tendermint/abci/types_pb.ts";
import { toyApplication, toyChain, validatorKey } from "./fixtures/toy-chain.ts";
import { ed25519PublicKey } from "./keys.ts";
import { rollBack } from "./rollback.ts";

const text = (bytes) => Buffer.from(bytes).toString();
const blockTexts = async (chain, height) =>
  (await chain.call("block", { height })).block.data.txs.map((tx) => text(Buffer.from(tx, "base64")));

/** Blocks come only when the test makes them. */
const manual = (settings) => Object.assign(settings.consensus, { timeout_commit: "1h" });

function smallBlocks(settings, genesis, block) {
  manual(settings);
  Object.assign(genesis.consensusParams.block, block);
  genesis.consensusParams.evidence.maxBytes = 0n;
}

test("slow checks keep their order, and none falls between a commit and its rechecks", async (t) => {
  const application = toyApplication();
  const calls = [];
  application.checkTx = async ({ tx, type }) => {
    calls.push(`${CheckTxType[type]} ${text(tx)}`);
    for (let turn = 0; text(tx) === "a" && turn < 5; turn++) await nextTurn();
    return create(ResponseCheckTxSchema, {
      gasWanted: 10n,
      code: type === CheckTxType.RECHECK && text(tx) === "c" ? 1 : 0,
    });
  };
  const chain = await toyChain(t, {
    application,
    configure: (settings, genesis) => smallBlocks(settings, genesis, { maxGas: 10n }),
  });
  const { finalizeBlock, commit } = application;
  application.finalizeBlock = (request) => {
    chain.broadcast("late", "async");
    return finalizeBlock.call(application, request);
  };
  application.commit = () => calls.push("commit") && commit.call(application);

  for (const name of ["a", "b", "c"]) await chain.broadcast(name, "async");
  await chain.producer.makeBlock();
  assert.deepEqual(calls, ["NEW a", "NEW b", "NEW c", "commit", "RECHECK b", "RECHECK c", "NEW late"]);
  assert.deepEqual(await blockTexts(chain, 2), ["a"]);
  assert.deepEqual((await chain.call("unconfirmed_txs")).txs.map(atob), ["b", "late"]);
});

test("a block takes what fits its bytes, and with max_bytes -1 the application is offered everything", async (t) => {
  const application = toyApplication();
  const offers = [];
  application.prepareProposal = ({ txs, maxTxBytes }) => offers.push([txs.length, maxTxBytes]) && { txs };
  const chain = await toyChain(t, {
    application,
    configure: (settings, genesis) => smallBlocks(settings, genesis, { maxBytes: 842n + 204n }),
  });
  await assert.rejects(chain.broadcast("x".repeat(202), "sync"), /tx size is too big: 205, max: 204/);
  for (const letter of "abcdefg") await chain.broadcast(letter.repeat(100), "sync");
  application.next = { consensusParamUpdates: { block: { maxBytes: -1n, maxGas: -1n } } };
  await chain.producer.makeBlock();
  await chain.producer.makeBlock();
  assert.deepEqual(offers.slice(1), [
    [2, 204n],
    [5, 104_857_600n - 842n],
  ]);
  assert.equal(
    (await chain.call("consensus_params", { height: 2 })).consensus_params.block.max_bytes,
    "1046",
  );
  assert.equal((await chain.call("consensus_params", { height: 3 })).consensus_params.block.max_bytes, "-1");
});

test("a transaction whose gas fits no block does not hold up the others", async (t) => {
  const application = toyApplication();
  application.checkTx = ({ tx }) => create(ResponseCheckTxSchema, { gasWanted: BigInt(tx.length) });
  const chain = await toyChain(t, {
    application,
    configure: (settings, genesis) => smallBlocks(settings, genesis, { maxGas: 3n }),
  });
  for (const name of ["large", "ok"]) await chain.broadcast(name, "sync");
  await chain.producer.makeBlock();
  assert.deepEqual(await blockTexts(chain, 2), ["ok"]);
  assert.equal((await chain.call("num_unconfirmed_txs")).total, "0");
});

test("a rejected proposal's transactions are dropped, and the chain goes on", async (t) => {
  const application = toyApplication();
  application.processProposal = ({ txs }) => ({ status: txs.some((tx) => text(tx) === "bad") ? 2 : 1 });
  const chain = await toyChain(t, { application, configure: manual });
  await chain.broadcast("bad", "sync");
  await chain.producer.makeBlock();
  await chain.broadcast("good", "sync");
  await chain.producer.makeBlock();
  assert.deepEqual([await blockTexts(chain, 2), await blockTexts(chain, 3)], [[], ["good"]]);
});

const own = ed25519PublicKey(validatorKey.publicKey);
const faults = {
  "max_tx_bytes is": (application) =>
    Object.assign(application, { prepareProposal: () => ({ txs: [new Uint8Array(23_000_000)] }) }),
  "rejects every proposal": (application) =>
    Object.assign(application, { processProposal: () => ({ status: 2 }) }),
  "0 results for 1": (application) => Object.assign(application.next, { txResults: [] }),
  "max_bytes must be -1": (application) =>
    Object.assign(application.next, { consensusParamUpdates: { block: { maxBytes: -2n } } }),
  "leave no validator": (application) =>
    Object.assign(application.next, { validatorUpdates: [{ pubKey: own, power: 0n }] }),
  "disk failed": (application) =>
    Object.assign(application, { checkTx: () => Promise.reject(new Error("disk failed")) }),
};
for (const [message, cause] of Object.entries(faults)) {
  test(`the node stops, with nothing stored, on: ${message}`, async (t) => {
    const chain = await toyChain(t);
    cause(chain.application);
    await chain.broadcast("a", "async");
    assert.match((await chain.fatal).message, new RegExp(message));
    assert.equal((await chain.call("status")).sync_info.latest_block_height, "1");
  });
}

test("a new validator counts two blocks later, and is absent from the commit", async (t) => {
  const chain = await toyChain(t);
  const pubKey = ed25519PublicKey(ed25519FromSeed(sha256("second")).publicKey);
  chain.application.next = { validatorUpdates: [{ pubKey, power: 1n }] };
  const blocks = [];
  for (let count = 0; count < 3; count++) blocks.push((await chain.producer.makeBlock()).block);
  assert.deepEqual(
    blocks.map(({ validators }) => validators.length),
    [1, 1, 2],
  );
  assert.deepEqual(blocks[1].meta.header.nextValidatorsHash, blocks[2].meta.header.validatorsHash);
  const { commit } = blocks[2];
  assert.deepEqual(
    commit.signatures.map(({ blockIdFlag }) => blockIdFlag),
    [2, 1],
  );
  const [vote] = commit.signatures;
  assert.ok(verifyEd25519(validatorKey.publicKey, voteSignBytes("toy", commit, vote), vote.signature));
  assert.equal((await chain.call("block_results", { height: 2 })).validator_updates[0].power, "1");
});

test("a vote's extension reaches the next proposal", async (t) => {
  const application = toyApplication();
  const seen = [];
  application.prepareProposal = ({ txs, localLastCommit }) =>
    seen.push(localLastCommit.votes.map((vote) => text(vote.voteExtension))) && { txs };
  const configure = (_, genesis) =>
    Object.assign(genesis.consensusParams.abci, { voteExtensionsEnableHeight: 2n });
  const chain = await toyChain(t, { application, configure });
  for (const name of "ab") await chain.broadcast(name);
  assert.deepEqual(seen, [[], [""], ["at 2"]]);
});

test("a restart replays what the application lacks, and refuses a state that differs", async (t) => {
  const first = await toyChain(t);
  for (const name of "abc") await first.broadcast(name);
  await first.stop();
  const { directory, application } = first;
  const hashes = [...application.hashes];

  for (const height of [3, 0]) {
    application.hashes.length = height + 1;
    await (await toyChain(t, { directory, application })).stop();
    assert.deepEqual(application.hashes, hashes);
  }
  await assert.rejects(
    toyChain(t, {
      directory,
      application,
      configure: (_, genesis) => Object.assign(genesis, { chainId: "other" }),
    }),
    /of the chain "toy"/,
  );
  application.hashes.push(sha256("ahead"));
  await assert.rejects(
    toyChain(t, { directory, application }),
    /state is at height 5, but the stored blocks end at 4/,
  );
  application.hashes.splice(2, Infinity, sha256("other"));
  await assert.rejects(toyChain(t, { directory, application }), /the state at height 3 has the hash/);
});

test("a restored state goes on from its height", async (t) => {
  const application = toyApplication();
  application.hashes.push(sha256("1"), sha256("2"));
  const { sync_info } = await (await toyChain(t, { application })).call("status");
  assert.deepEqual([sync_info.earliest_block_height, sync_info.latest_block_height], ["3", "3"]);
});

test("a rollback removes the last block, unless it is the only one", async (t) => {
  const first = await toyChain(t);
  const { hash } = await first.broadcast("a.b=1");
  await first.stop();
  const { directory, application } = first;
  await assert.rejects(rollBack(directory, 0, assert.fail), /block 0 is not stored/);
  await rollBack(directory, 1, async () => void application.hashes.pop());
  const second = await toyChain(t, { directory, application });
  await assert.rejects(second.call("tx", { hash }), /not found/);
  assert.equal((await second.broadcast("a.b=2")).height, "2");
  assert.equal((await second.call("tx_search", { query: "a.b EXISTS" })).total_count, "1");
});

test("pruning gives the disk back", { timeout: 120_000 }, async (t) => {
  const chain = await toyChain(t, {
    configure: (settings) => Object.assign(settings.storage.pruning, { interval: "10ms" }),
  });
  const folder = join(chain.directory, "blocks.db");
  const size = () =>
    readdirSync(folder).reduce(
      (sum, name) => sum + (statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0),
      0,
    );
  for (let count = 0; count < 8; count++) await chain.broadcast(randomBytes(50_000).toString("base64"));
  const before = size();
  chain.application.retainHeight = 10n;
  await chain.broadcast("last");
  while (size() > before / 10) await sleep(10, undefined, { signal: t.signal });
  await assert.rejects(chain.call("block", { height: 9 }), /lowest height is 10/);
});

test("an idle chain beats while it is asked to", async (t) => {
  const chain = await toyChain(t, { needsHeartbeat: () => true });
  assert.equal((await new Promise(chain.onBlock)).block.meta.header.height, 2n);
});
