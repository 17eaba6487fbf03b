import assert from "node:assert/strict";
import { defineParameterType, Given, Then, When } from "@cucumber/cucumber";
import { Link } from "../support/ibc/relayer.ts";
import { assertEachRefused, edited } from "../support/ibc/spoiling.ts";
import { assertHas, eventually, setAt } from "../support/matching.ts";

defineParameterType({
  name: "ibc-end",
  regexp: /this chain|the other chain/,
  async transformer(name) {
    const [here, there] = this.link.ends;
    // The node may have been restarted since the link was made.
    here.chain = await this.chain();
    return name === "this chain" ? here : there;
  },
});

defineParameterType({
  name: "ibc-step",
  regexp: /(?:Connection|Channel)(?:Open|Close)[A-Z]\w+|(?:RecvPacket|Acknowledgement|Timeout\w*)(?: \d+)?/,
  transformer: (text) => text.split(" "),
});

/** The other chain starts counting elsewhere, so that no test passes by mixing up the two ends. */
function offsetIdentifiers({ app_state }) {
  setAt(app_state, "ibc.client_genesis", { next_client_sequence: "3" });
  setAt(app_state, "ibc.connection_genesis.next_connection_sequence", "5");
  setAt(app_state, "ibc.channel_genesis", { next_channel_sequence: "7" });
}

Given("this chain and another have clients of each other", async function () {
  const other = await this.startChain({ chainId: "other-2", denom: "uother", genesis: offsetIdentifiers });
  this.link = new Link(await this.chain(), other.client);
  await this.link.createClients();
});

Given("they have an open connection", function () {
  return this.link.open("Connection");
});

Given("they have an open connection with a delay of {int} seconds", function (seconds) {
  this.link.delay = `${seconds}000000000`;
  return this.link.open("Connection");
});

Given("they have an open connection that allows only {word}", function (feature) {
  this.link.features = [feature];
  return this.link.open("Connection");
});

Given("they have an open transfer channel", async function () {
  await this.link.open("Connection");
  await this.link.open("Channel");
});

/** The result is the step's own, without the client update before it. */
async function submit(world, end, messages) {
  const result = await end.submit(messages);
  world.result = { ...result, responses: result.responses.slice(messages.length - 1) };
  return result;
}

When("the relayer sends {ibc-step} to {ibc-end}", async function (step, end) {
  await submit(this, end, await end.prepare(...step));
});

Given("the relayer has sent {ibc-step} to {ibc-end}", async function (step, end) {
  this.result = await end.relay(...step);
});

When("the relayer sends {ibc-step} to {ibc-end} with:", async function (step, end, table) {
  const messages = await end.prepare(...step);
  await submit(this, end, messages.with(-1, edited(this, messages.at(-1), table.raw())));
});

When("the relayer sends {ibc-step} to {ibc-end} twice in one transaction", async function (step, end) {
  const messages = await end.prepare(...step);
  this.result = await end.submit([...messages, messages.at(-1)]);
});

Then("{ibc-end} refuses {ibc-step} with each of these changes:", async function (end, step, table) {
  const messages = await end.prepare(...step);
  await assertEachRefused(this, messages.at(-1), table, (message) => end.submit(messages.with(-1, message)));
});

Given("the relayer has updated the client on {ibc-end} for {ibc-step}", async function (end, step) {
  const [update, message] = await end.prepare(...step);
  assert.equal((await end.submit([update])).error, undefined);
  this.heldBack = () => submit(this, end, [message]);
});

When("the relayer sends the message that it held back", function () {
  return this.heldBack();
});

Given("the relayer has carried the packet from {ibc-end} and its acknowledgement back", async function (end) {
  await end.far.relay("RecvPacket");
  this.result = await end.relay("Acknowledgement");
});

Then("{ibc-end} has acknowledged the packet with {string}", async (end, text) => {
  assert.equal(await end.acknowledgementOf((await end.far.sentPacket()).sequence), text);
});

Then("the channel is {word} on {ibc-end}", async (state, { chain, port, channel }) => {
  const answer = await chain.query("ibc.core.channel.v1.Query/Channel", {
    port_id: port,
    channel_id: channel,
  });
  assert.equal(answer.channel.state, `STATE_${state}`);
});

When("{int} seconds have passed on both chains", async function (seconds) {
  for (const { chain } of this.link.ends) {
    await chain.call("dev_advance_time", { seconds: `${seconds}` });
    await chain.call("dev_mine", { blocks: "1" });
  }
});

When("the other chain has reached height {int}", async function (height) {
  const { chain } = this.link.ends[1];
  await chain.call("dev_mine", { blocks: `${height - (await chain.height())}` });
});

Then("the other chain answers {string} for {string} with:", async function (path, request, text) {
  assertHas(await this.link.ends[1].chain.query(path, this.json(request)), this.json(text));
});

Then("these REST paths answer:", async function (table) {
  await this.chain();
  for (const [path, text] of table.raw()) {
    const response = await fetch(this.devnet.rest + this.expand(path));
    const json = await response.json();
    if (/^\d+$/.test(text)) assert.equal(`${response.status}`, text, `${path}: ${json.message}`);
    else assertHas({ [path]: json }, { [path]: this.json(text) });
  }
});

Then("this chain makes a block without being asked", async function () {
  const chain = await this.chain();
  const height = await chain.height();
  await eventually(async () => assert.ok((await chain.height()) > height));
});

Given("the relayer gives {int} gas", function (gas) {
  for (const end of this.link.ends) end.options = { gas };
});

Given("the consortium has set the expected time between blocks to {int} second(s)", async function (seconds) {
  const params = { max_expected_time_per_block: `${seconds}000000000` };
  await this.govern({
    "@type": "/ibc.core.connection.v1.MsgUpdateParams",
    signer: this.address("consortium"),
    params,
  });
  assertHas(await (await this.chain()).query("ibc.core.connection.v1.Query/ConnectionParams"), { params });
});

Then("a chain does not start from this chain's export with any of these changes:", async function (table) {
  await this.stopChain();
  const { code, stdout, output } = await this.run("weft export");
  assert.equal(code, 0, output);
  const { app_state, initial_height } = JSON.parse(stdout);
  for (const [path, value, complaint] of table.raw()) {
    const spoiled = { app_state: edited(this, app_state, [[path, value]]), initial_height };
    const starting = this.startChain({ genesis: (document) => Object.assign(document, spoiled) });
    await assert.rejects(starting, { name: "UserError", message: new RegExp(complaint) }, path);
  }
});
