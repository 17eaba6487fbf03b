import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { buffer } from "node:stream/consumers";
import { Given, Then, When } from "@cucumber/cucumber";
import { defineModule } from "weft-ledger";
import { developmentBalance } from "../../src/chain/development.ts";
import { fromUtf8, toUtf8 } from "../../src/encoding/binary.ts";
import { parseSocketAddress } from "../../src/encoding/listen.ts";
import { timeToWire } from "../../src/encoding/time.ts";
import { initChainRequest } from "../../src/engine/requests.ts";
import * as abci from "../../src/generated/tendermint/abci/types_pb.ts";
import { BlockIDFlag } from "../../src/generated/tendermint/types/validator_pb.ts";
import { absentRpc, Engine } from "../support/abci-engine.ts";
import { listed } from "../support/acting.ts";
import { assertContains } from "../support/matching.ts";
import { announcement } from "../support/processes.ts";

const codesOf = (results) => results.map(({ code, codespace }) => (code ? `${codespace}/${code}` : "ok"));

Given(
  /^an engine (has started a chain|is connected)(?: over (TCP|gRPC|a Unix socket))?$/,
  async function (what, way) {
    const options = {
      gRPC: { transport: "grpc" },
      "a Unix socket": { address: `unix://${this.folder}/abci` },
    };
    this.engine = await Engine.start(this, "application", options[way]);
    if (what !== "is connected") await this.engine.startChain();
  },
);

Given("the engine has made {int} more block(s), each with a payment", async function (count) {
  for (let made = 0; made < count; made++) {
    assert.deepEqual(codesOf(await this.engine.block([await this.engine.payment("alice")])), ["ok"]);
  }
});

Then("the application is at height {int}", async function (height) {
  const { lastBlockHeight, lastBlockAppHash } = await this.engine.call("info");
  assert.equal(lastBlockHeight, BigInt(height));
  assert.deepEqual(lastBlockAppHash, this.engine.blocks.get(lastBlockHeight).appHash);
});

Then("a query over ABCI shows that {word} holds {int}uxrn", async function (name, amount) {
  assert.equal(await this.engine.chain.balance(this.address(name)), BigInt(amount));
});

Then("a query over ABCI shows that {word} has spent {int}uxrn", async function (name, amount) {
  assert.equal(developmentBalance - (await this.engine.chain.balance(this.address(name))), BigInt(amount));
});

/** Each item is "garbage", or a sender with perhaps a gas limit: "alice 90000". */
function transactionsOf(engine, text) {
  return Promise.all(
    listed(text).map((item) => {
      const [sender, gas = 200_000] = item.split(" ");
      return sender === "garbage" ? toUtf8("garbage") : engine.payment(sender, { gas });
    }),
  );
}

When("the engine checks {int} payments of alice without waiting for answers", async function (count) {
  const txs = [];
  while (txs.length < count) txs.push(await this.engine.payment("alice", { sequence: txs.length }));
  this.results = await Promise.all([...txs, txs[0]].map((tx) => this.engine.call("checkTx", { tx })));
});

Then("each passes, and the first sent again gets {string}", function (error) {
  assert.deepEqual(codesOf(this.results), [...Array(this.results.length - 1).fill("ok"), error]);
});

When("the engine checks the payments {string}", async function (text) {
  const txs = await transactionsOf(this.engine, text);
  this.results = await Promise.all(txs.map((tx) => this.engine.call("checkTx", { tx })));
});

When("the engine makes a block of the payments {string}", async function (text) {
  this.results = await this.engine.block(await transactionsOf(this.engine, text));
});

Then("the results are {string}", function (text) {
  assert.deepEqual(codesOf(this.results), listed(text));
});

Then("result {int} says {string}", function (number, text) {
  assertContains(this.results[number - 1].log, text);
});

Then("a proposal of the payments {string} gets {word}", async function (text, expected) {
  const txs = await transactionsOf(this.engine, text);
  const { status } = await this.engine.call("processProposal", this.engine.next(txs));
  assert.equal(abci.ResponseProcessProposal_ProposalStatus[status], expected);
});

Then(
  /^from the payments "(.*)" and room for (\d+)( less a byte)?, it proposes "(.*)"$/,
  async function (offered, count, less, expected) {
    const txs = await transactionsOf(this.engine, offered);
    // In a block, each has a tag and two bytes of length.
    const maxTxBytes = BigInt(count * ((await this.engine.payment("alice")).length + 3) - (less ? 1 : 0));
    const proposed = await this.engine.call("prepareProposal", { ...this.engine.next(txs), maxTxBytes });
    const hex = (list) => list.map((bytes) => Buffer.from(bytes).toString("hex"));
    assert.deepEqual(hex(proposed.txs), hex(await transactionsOf(this.engine, expected)));
  },
);

Given("a block has run an unordered payment that expires with the next block", async function () {
  const { engine } = this;
  const timeoutTimestamp = timeToWire(engine.timeOf(engine.height + 2n));
  this.unordered = await engine.payment("alice", { body: { unordered: true, timeoutTimestamp } });
  assert.deepEqual(codesOf(await engine.block([this.unordered])), ["ok"]);
});

When("the next block holds it again, and is {int} nanosecond(s) early", async function (early) {
  const request = this.engine.next([this.unordered]);
  request.time = timeToWire(this.engine.timeOf(request.height) - BigInt(early));
  this.results = await this.engine.block(undefined, request);
});

When("the engine restarts after finalizing a payment, and sends that block again", async function () {
  const request = this.engine.next([await this.engine.payment("alice")]);
  const { appHash } = await this.engine.call("finalizeBlock", request);
  await this.engine.connect();
  this.results = await this.engine.block(undefined, request);
  assert.deepEqual(this.engine.blocks.get(request.height).appHash, appHash);
});

Then(/^the engine's (.+) is refused with "(.*)"$/, async function (call, text) {
  const { engine } = this;
  const calls = {
    Commit: ["commit"],
    InitChain: ["initChain", initChainRequest(engine.genesis)],
    "next block": ["finalizeBlock", engine.next()],
    "block of height 9": ["finalizeBlock", { ...engine.next(), height: 9n }],
    "block without a time": ["finalizeBlock", { ...engine.next(), time: undefined }],
  };
  await assert.rejects(engine.call(...calls[call]), (error) => assertContains(error.message, text) ?? true);
  await engine.connect();
});

Then("the retain height is {int}", function (height) {
  assert.equal(this.engine.retainHeight, BigInt(height));
});

Given("a module that halts the chain at height {int}", function (height) {
  const beginBlock = (context) => assert.notEqual(context.block.height, BigInt(height), "it cannot go on");
  this.options.modules.push(defineModule({ name: "brake", create: () => ({ beginBlock }) }));
});

Then("the engine's next block stops the node with {string}", async function (text) {
  const saysWhy = ({ message }) => message.includes(text);
  await assert.rejects(this.engine.call("finalizeBlock", this.engine.next()), saysWhy);
  await assert.rejects(this.engine.node.stopped, saysWhy);
});

Then(
  "another connection that sends the bytes {word} is told {string} and closed",
  async function (hex, text) {
    const socket = connect(parseSocketAddress(this.engine.node.abci, "address"));
    socket.write(Buffer.from(hex, "hex"));
    assertContains(fromUtf8(await buffer(socket)), text);
  },
);

When("another connection leaves in the middle of a frame", async function () {
  await once(connect(parseSocketAddress(this.engine.node.abci, "address")).end("\x10abc").resume(), "close");
});

Then("the engine's echo comes back", async function () {
  assert.equal((await this.engine.call("echo", { message: "hello" })).message, "hello");
  await this.engine.call("flush");
});

Given(
  "a module that votes with the height, and proposes no more transactions than there were votes",
  function () {
    const tick = (height) => `tick ${height}`;
    const votes = {
      extend: (context) => toUtf8(tick(context.block.height)),
      verify(context, { extension }) {
        assert.ok(extension.length > 0);
        return fromUtf8(extension) === tick(context.block.height);
      },
      propose: (context, last, transactions) =>
        transactions.slice(
          0,
          last.filter(({ extension }) => fromUtf8(extension) === tick(context.block.height - 1n)).length,
        ),
    };
    this.options.modules.push(defineModule({ name: "ticker", create: () => ({ votes }) }));
  },
);

Then("the next vote is extended with {string}", async function (text) {
  assert.equal(fromUtf8((await this.engine.call("extendVote", this.engine.next())).voteExtension), text);
});

Then("a next vote extended with {string} gets {word}", async function (text, expected) {
  const request = { height: this.engine.height + 1n, voteExtension: toUtf8(text) };
  const { status } = await this.engine.call("verifyVoteExtension", request);
  assert.equal(abci.ResponseVerifyVoteExtension_VerifyStatus[status], expected);
});

Then(
  "after {int} votes for the block and one for none, {int} of 3 payments are proposed",
  async function (count, taken) {
    const vote = (blockIdFlag) => ({
      validator: { power: 1n },
      voteExtension: toUtf8("tick 1"),
      blockIdFlag,
    });
    const votes = [...Array(count).fill(BlockIDFlag.BLOCK_ID_FLAG_COMMIT), BlockIDFlag.BLOCK_ID_FLAG_NIL].map(
      vote,
    );
    const request = this.engine.next(await transactionsOf(this.engine, "alice, bob, carol"));
    const { txs } = await this.engine.call("prepareProposal", {
      ...request,
      maxTxBytes: 9999n,
      localLastCommit: { votes },
    });
    assert.equal(txs.length, taken);
  },
);

Then("REST gives {int} for {string}", async function (status, path) {
  assert.equal((await fetch(this.engine.node.rest + path)).status, status);
});

When("{string} serves, with CometBFT away", async function (line) {
  this.served = this.launch(`${line} --json --free-ports --rpc.laddr ${await absentRpc(this)}`);
  this.variables.abci = (await announcement(this.served)).abci;
});

When("the server is sent {word}", async function (signal) {
  this.command = await this.served.stop(signal);
});
