import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { blake2b256 } from "../../src/crypto/blake2b.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { toBase64, toHex } from "../../src/encoding/binary.ts";
import { assertHas, attributesOf } from "../support/matching.ts";
import { playRound, uxrn } from "../support/oracles.ts";

const contractMessage = (name, fields) => ({ "@type": `/weft.contract.v1.Msg${name}`, ...fields });

/** The chain never reads the code, and these scenarios play the oracles themselves. */
const code = "<a:machine> <a:is> <a:opaque> .\n";
const nextState = "<a:machine> <a:is> <a:further> .\n";

function creation(world, actor, text) {
  const { terms, ...fields } = world.json(text);
  const signer = world.address(actor);
  const windows = { challenge_window: "600s", decision_window: "3600s", challenge_bond: [uxrn(40)] };
  return contractMessage("CreateContract", {
    actor: signer,
    code: toHex(blake2b256(code)),
    deposit: [uxrn(1000)],
    terms: { pool_id: "1", capabilities: ["send"], arbiter: world.address("ivan"), ...windows, ...terms },
    ...fields,
  });
}

async function create(world, actor, text, count = 1) {
  const graph = { signer: world.address("judy"), ntriples: code, hash: toBase64(blake2b256(code)) };
  const stored = await (await world.chain()).send("judy", {
    "@type": "/weft.data.v1.MsgStoreGraph",
    ...graph,
  });
  world.variables.machine = stored.responses[0].uri;
  const { responses } = await world.send(actor, Array(count).fill(creation(world, actor, text)));
  if (responses[0]) world.variables.contract = responses[0].address;
}

When("{word} creates an ecological contract with {string}", function (actor, text) {
  return create(this, actor, text);
});

async function fund(text) {
  await create(this, "grace", text);
  assert.equal(this.result.error, undefined, this.result.log);
  await (await this.chain()).call("dev_mine", { blocks: "1" });
}
Given("grace has funded an ecological contract with {string}", fund);

Given("grace has funded an ecological contract whose terms are costly to copy", async function () {
  const capabilities = [
    "create",
    ...Array(15).fill(`send/${encodeBech32(this.prefix, new Uint8Array(255))}`),
  ];
  await fund.call(this, JSON.stringify({ terms: { capabilities }, deposit: [uxrn(100_000)] }));
});

Then("of {int} new ecological contracts, {int} start in their block", async function (count, started) {
  await create(this, "grace", "{}", count);
  const { finalize_block_events: events } = await (await this.chain()).call("block_results", {
    height: `${this.result.height}`,
  });
  assert.equal(
    new Set(
      events.filter(({ type }) => type === "contract_state").map((event) => attributesOf(event).contract),
    ).size,
    started,
  );
});

When("the oracles agree on the transition {string}", async function (text) {
  await playRound(await this.chain(), [JSON.stringify({ state: nextState, ...this.json(text) })]);
});

When("the oracles agree on {int} new contracts", async function (count) {
  const actions = Array(count).fill({ create: { code: this.variables.machine, state: nextState } });
  await playRound(await this.chain(), [JSON.stringify({ state: nextState, actions })]);
});

When(
  /^(\w+) (?:sends|(has sent)) the contract module's (\w+)(?: with '(.*)')?$/,
  async function (name, done, type, fields) {
    const [signer] = (await this.chain()).registry.getMessage(`weft.contract.v1.Msg${type}`).fields;
    const message = {
      [signer.name]: this.address(name),
      contract: this.variables.contract,
      ...this.json(fields ?? "{}"),
    };
    const { error, log } = await this.send(name, contractMessage(type, message));
    if (done) assert.equal(error, undefined, log);
  },
);

async function contractOf(world) {
  const address = world.variables.contract;
  return (await (await world.chain()).query("weft.contract.v1.Query/Contract", { address })).contract;
}

Then("the ecological contract is in {word}", async function (state) {
  assertHas(await contractOf(this), { processing_state: `PROCESSING_STATE_${state}`, failure: null });
});

Then("the ecological contract has recorded {string}, and can accept input", async function (error) {
  const [codespace, code] = error.split("/");
  const failure = { codespace, code: Number(code) };
  assertHas(await contractOf(this), {
    processing_state: "PROCESSING_STATE_CAN_ACCEPT_INPUT",
    failure,
    pending: null,
  });
});

Then("the ecological contract has {string}", async function (text) {
  assertHas(await contractOf(this), this.json(text));
});

Then("the claim {string} is signed by {word}", async function (triple, name) {
  const id = toHex(blake2b256(`${triple}\n`));
  assertHas(await (await this.chain()).query("weft.data.v1.Query/Record", { id }), {
    records: [{ signer: this.address(name) }],
  });
});
