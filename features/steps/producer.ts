import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Given, Then, When } from "@cucumber/cucumber";
import { connectGrpc } from "../../src/api/grpc/client.ts";
import { verifyEd25519 } from "../../src/crypto/ed25519.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { PruningService } from "../../src/generated/cometbft/services/pruning/v1/service_pb.ts";
import { assertHas, eventually } from "../support/matching.ts";

const sha256 = (...parts) =>
  createHash("sha256")
    .update(Buffer.concat(parts.map((part) => Buffer.from(part))))
    .digest();

/** RFC 6962 splits a list at the largest power of two below its length. */
const leftSize = (total) => 2 ** Math.ceil(Math.log2(total) - 1);

async function comet(world) {
  const { connectComet } = await import("@cosmjs/tendermint-rpc");
  return connectComet((await world.chain()).rpc);
}

Then("the producer is at height {int}", async function (height) {
  assert.equal(await (await this.chain()).height(), height);
});

Then("the producer reaches height {int} by itself", async function (height) {
  const chain = await this.chain();
  await eventually(async () => assert.ok((await chain.height()) >= height));
});

Given("the transaction is remembered as {word}", function (name) {
  Object.assign(this.variables, { [name]: toBase64(this.result.bytes), [`${name}Hash`]: this.result.hash });
});

/** Signs sends of 1uxrn to zoe, with sequences that follow each other. */
async function signSends(world, sender, count, options = {}) {
  const chain = await world.chain();
  const { sequence } = await chain.account(world.address(sender));
  const message = chain.transfer(world.address(sender), world.address("zoe"), "1uxrn");
  const sign = (_, index) => chain.sign(sender, message, { sequence: sequence + BigInt(index), ...options });
  return (await Promise.all(Array.from({ length: count }, sign))).map(toBase64);
}

Given("{word} has signed a send, remembered as {word}", async function (sender, name) {
  [this.variables[name]] = await signSends(this, sender, 1);
});

When("{word} broadcasts {int} sends of {int} gas in one batch", async function (sender, count, gas) {
  const requests = (await signSends(this, sender, count, { gas })).map((tx, id) => ({
    id,
    method: "broadcast_tx_sync",
    params: { tx },
  }));
  const response = await fetch((await this.chain()).rpc, { method: "POST", body: JSON.stringify(requests) });
  this.verdicts = (await response.json()).map(
    ({ result, error }) => error?.data.split(":")[0] ?? `${result.code}`,
  );
});

Then("the batch's verdicts are {string}", function (verdicts) {
  assert.equal(this.verdicts.join(", "), verdicts);
});

Then("block {int} holds {int} transaction(s)", async function (height, count) {
  const chain = await this.chain();
  await eventually(async () =>
    assert.equal((await chain.call("block", { height })).block.data.txs.length, count),
  );
});

When("the node is killed", function () {
  return this.devnet.launched.stop("SIGKILL");
});

When("the node's state is lost", async function () {
  await this.stopChain();
  rmSync(join(this.devnet.home, "data", "application.db"), { recursive: true });
});

Then(
  "the hash of block {int} is the root over its header's fields, and its successor names it",
  async function (height) {
    const { Header } = await import("cosmjs-types/tendermint/types/types");
    const client = await comet(this);
    const { block, blockId } = await client.block(height);
    const { version, time, lastBlockId } = block.header;
    const encoded = Buffer.from(
      Header.encode(
        Header.fromPartial({
          ...block.header,
          version: { block: BigInt(version.block) },
          height: BigInt(height),
          time: { seconds: BigInt(Math.floor(time.getTime() / 1000)), nanos: time.getMilliseconds() * 1e6 },
          lastBlockId: { hash: lastBlockId.hash, partSetHeader: lastBlockId.parts },
        }),
      ).finish(),
    );
    // Here every field is set and short. A message is hashed without its tag and length, and a scalar as field 1.
    const leaves = [];
    for (let at = 0; at < encoded.length; ) {
      const [number, wireType] = [encoded[at] >> 3, encoded[at] & 7];
      const field = encoded.subarray(at, at + 2 + (wireType === 2 ? encoded[at + 1] : 0));
      leaves.push([1, 4, 5].includes(number) ? field.subarray(2) : [8 + wireType, ...field.subarray(1)]);
      at += field.length;
    }
    const root = (items) =>
      items.length === 1
        ? sha256([0], items[0])
        : sha256(
            [1],
            root(items.slice(0, leftSize(items.length))),
            root(items.slice(leftSize(items.length))),
          );
    assert.deepEqual(root(leaves), Buffer.from(blockId.hash));
    assert.deepEqual((await client.block(height + 1)).block.header.lastBlockId, blockId);
  },
);

Then("the commit of block {int} is signed by the chain's validator", async function (height) {
  const client = await comet(this);
  const [{ commit, header }, { validators }] = await Promise.all([
    client.commit(height),
    client.validatorsAll(height),
  ]);
  const { BinaryWriter } = await import("cosmjs-types/binary");
  const [{ timestamp, signature }] = commit.signatures;
  // Written out here, so that the node's own encoder is not the judge.
  const vote = new BinaryWriter().uint32(8).uint32(2).uint32(17).sfixed64(BigInt(height));
  vote.uint32(34).fork().uint32(10).bytes(commit.blockId.hash);
  vote
    .uint32(18)
    .fork()
    .uint32(8)
    .uint32(commit.blockId.parts.total)
    .uint32(18)
    .bytes(commit.blockId.parts.hash)
    .ldelim()
    .ldelim();
  vote
    .uint32(42)
    .fork()
    .uint32(8)
    .int64(BigInt(Math.floor(timestamp.getTime() / 1000)));
  if (timestamp.getMilliseconds() > 0) vote.uint32(16).int32(timestamp.getMilliseconds() * 1e6);
  vote.ldelim().uint32(50).string(header.chainId);
  assert.ok(
    verifyEd25519(validators[0].pubkey.data, new BinaryWriter().bytes(vote.finish()).finish(), signature),
  );
});

Then("each transaction of block {int} is proved against its data hash", async function (height) {
  const client = await comet(this);
  const { txs } = await client.txSearch({ query: `tx.height=${height}`, prove: true });
  const { header, txs: all } = (await client.block(height)).block;
  assert.equal(txs.length, all.length);
  function root(leaf, index, total, aunts) {
    if (total === 1) return leaf;
    const left = leftSize(total);
    const [aunt, below] = [aunts.at(-1), aunts.slice(0, -1)];
    return index < left
      ? sha256([1], root(leaf, index, left, below), aunt)
      : sha256([1], aunt, root(leaf, index - left, total - left, below));
  }
  for (const { tx, proof } of txs) {
    const { index, total, aunts } = proof.proof;
    assert.deepEqual(root(sha256([0], sha256(tx)), index, total, aunts), Buffer.from(header.dataHash));
  }
});

Given("a pruning service that a data companion steers", function () {
  Object.assign(this.options.settings, {
    "grpc.privileged.laddr": `unix://${join(this.folder, "pruning.sock")}`,
    "grpc.privileged.pruning_service.enabled": true,
    "storage.pruning.data_companion.enabled": true,
    "storage.pruning.interval": "10ms",
  });
  this.variables.service = this.options.settings["grpc.privileged.laddr"];
});

async function askPruningService(world, method, request) {
  await world.chain();
  const { client, close } = await connectGrpc(PruningService, world.variables.service);
  try {
    return await client[method](request);
  } finally {
    close();
  }
}

Given("the companion has set the {word} retain height to {word}", function (kind, height) {
  return askPruningService(this, `set${kind}RetainHeight`, { height: BigInt(height) });
});

Then("setting the {word} retain height to {word} fails with gRPC code {int}", function (kind, height, code) {
  return assert.rejects(askPruningService(this, `set${kind}RetainHeight`, { height: BigInt(height) }), {
    code,
  });
});

Then("getting the {word} retain height fails with gRPC code {int}", function (kind, code) {
  return assert.rejects(askPruningService(this, `get${kind}RetainHeight`, {}), { code });
});

Then(/^the (\w+) retain height has '(.*)'$/, async function (kind, expected) {
  const answer = await askPruningService(this, `get${kind}RetainHeight`, {});
  assertHas(
    Object.fromEntries(Object.entries(answer).map(([key, value]) => [key, `${value}`])),
    JSON.parse(expected),
  );
});
