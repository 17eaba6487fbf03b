import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { Given, Then, When } from "@cucumber/cucumber";
import { sha256 } from "../../src/crypto/hashes.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { listed } from "../support/acting.ts";
import { assertContains, assertHas } from "../support/matching.ts";

const decide = (world, type, fields) =>
  world.govern({ "@type": `/${type}`, authority: world.address("consortium"), ...fields });

function assertExecuted({ result }) {
  assert.equal(
    result.responses[0]?.outcome.status,
    "STATUS_EXECUTED",
    result.log || JSON.stringify(result.events),
  );
}

When("{word} proposes the wasm proposal {string} with {string}", function (proposer, type, fields) {
  const group = this.address("consortium");
  const content = {
    "@type": `/${type}`,
    title: "A decision",
    description: "Its reasons",
    ...this.json(fields),
  };
  return this.send(proposer, {
    "@type": "/weft.proposal.v1.MsgCreateProposal",
    proposers: [this.address(proposer)],
    group,
    actions: [{ "@type": "/weft.wasm.v1.MsgExecuteProposal", authority: group, content }],
    try_exec: true,
  });
});

/** "producer" is the node's own validator, "short" has no valid key, and any other name is a new one. */
async function validators(world, text) {
  const { validator_info: own } = await (await world.chain()).call("status", {});
  const special = { producer: own.pub_key.value, short: "AAAA", secp256k1: toBase64(Buffer.alloc(33, 2)) };
  return listed(text).map((entry) => {
    const [name, power] = entry.split(":");
    return { public_key: special[name] ?? toBase64(sha256(name)), power };
  });
}

async function setValidators(world, text) {
  await decide(world, "weft.consortium.v1.MsgUpdateValidators", {
    validators: await validators(world, text),
  });
}

When(/^the consortium (?:sets|(has set)) the voting powers "(.*)"$/, async function (isSetUp, text) {
  await setValidators(this, text);
  if (isSetUp) assertExecuted(this);
});

When("the consortium adds {int} validators", function (count) {
  return setValidators(this, Array.from({ length: count }, (_, index) => `validator${index}:1`).join(", "));
});

Then("the chain's validators are {string}", async function (text) {
  const answer = await (await this.chain()).query("weft.consortium.v1.Query/Validators");
  assert.deepEqual(answer.validators, await validators(this, text));
});

async function blockResults(world, height = world.result.height) {
  return (await world.chain()).call("block_results", { height: `${height}` });
}

Then("the block tells consensus the voting powers {string}", async function (text) {
  const updates = (await blockResults(this)).validator_updates ?? [];
  assert.deepEqual(
    updates.map(({ pub_key, power = "0" }) => ({ public_key: pub_key.Sum.value.ed25519, power })),
    await validators(this, text),
  );
});

Then("the next block's consensus parameters have {string}", async function (text) {
  const chain = await this.chain();
  await chain.call("dev_mine", { blocks: "1" });
  assertHas((await chain.call("consensus_params", {})).consensus_params, this.json(text));
});

Given("the consortium has scheduled the upgrade {string} {int} blocks ahead", async function (name, blocks) {
  this.variables.upgradeHeight = `${(await (await this.chain()).height()) + 1 + blocks}`;
  const plan = { name, height: this.variables.upgradeHeight, info: "See the release page" };
  await decide(this, "weft.consortium.v1.MsgScheduleUpgrade", plan);
  assertExecuted(this);
});

Given("the node's software has the migration {string}", function (name) {
  const migrate = (context) => context.emit({ type: "migrated", attributes: ["name"] }, { name });
  this.options.upgrades = { [name]: migrate };
});

Then("making {int} block(s) halts the node with {string}", async function (blocks, text) {
  const halt = await (async () => {
    const chain = await this.chain();
    await assert.rejects(chain.call("dev_mine", { blocks: `${blocks}` }));
    await Promise.race([this.devnet.stopped, setTimeout(20_000, undefined, { ref: false })]);
  })().catch((error) => error);
  assertContains(String(halt?.message), this.expand(text));
});

Then("the migration {string} ran once, at the upgrade's height", async function (name) {
  const heights = [];
  for (let height = await (await this.chain()).height(); height > 0; height--) {
    const events = (await blockResults(this, height)).finalize_block_events ?? [];
    if (events.some(({ type, attributes }) => type === "migrated" && attributes[0].value === name))
      heights.push(`${height}`);
  }
  assert.deepEqual(heights, [this.variables.upgradeHeight]);
});

When("the node is started from the home {string}", function (home) {
  this.options.home = `${this.folder}/${home}`;
  return this.chain();
});
