import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { toProtoJson } from "../../src/encoding/proto-json.ts";
import { HeaderSchema } from "../../src/generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { createClient, updateClient } from "../support/ibc/client-state.ts";
import { SimulatedChain } from "../support/ibc/simulated-chain.ts";
import { assertEachRefused, edited } from "../support/ibc/spoiling.ts";

const client = "07-tendermint-0";

async function headerJson(world, row) {
  return toProtoJson(HeaderSchema, world.remote.header(row), (await world.chain()).registry);
}

async function creation(world, row = { height: 10 }) {
  return createClient((await headerJson(world, row)).signed_header.header, world.address("alice"));
}

async function sendHeader(world, row) {
  return world.send("alice", updateClient(client, await headerJson(world, row), world.address("alice")));
}

Given("a remote chain whose validators are {string}", function (validators) {
  this.remote = new SimulatedChain(validators);
});

When("alice creates/created a client of it at height {int}", async function (height) {
  const { error, log } = await this.send("alice", await creation(this, { height }));
  assert.equal(error, undefined, log);
});

Given(
  "alice created a client of it at height {int} and minute {int} with:",
  async function (height, minute, table) {
    await (await this.chain()).send(
      "alice",
      edited(this, await creation(this, { height, minute }), table.raw()),
    );
  },
);

Then("creating a client of it is refused with each of these changes:", async function (table) {
  await assertEachRefused(this, await creation(this), table, (message) => this.send("alice", message));
});

When("alice sends/sent the header:", function (table) {
  return sendHeader(this, table.hashes()[0]);
});

Then("these headers, in turn, have these outcomes:", async function (table) {
  for (const row of table.hashes()) {
    const { error = "accepted", log } = await sendHeader(this, row);
    assert.equal(error, row.outcome, `${JSON.stringify(row)}: ${log}`);
    assert.ok(log.includes(row.because ?? ""), `${JSON.stringify(row)}: ${log}`);
  }
});

When("alice sends/sent these headers as misbehaviour in a {word}:", async function (type, table) {
  const [first, second] = await Promise.all(table.hashes().map((row) => headerJson(this, row)));
  const evidence = {
    "@type": "/ibc.lightclients.tendermint.v1.Misbehaviour",
    header_1: first,
    header_2: second,
  };
  await this.send("alice", {
    "@type": `/ibc.core.client.v1.${type}`,
    signer: this.address("alice"),
    client_id: client,
    [type === "MsgUpdateClient" ? "client_message" : "misbehaviour"]: evidence,
  });
});

Then("the client is {word} and knows the heights {string}", async function (status, heights) {
  const chain = await this.chain();
  const ask = (name) => chain.query(`ibc.core.client.v1.Query/${name}`, { client_id: client });
  const known = (await ask("ConsensusStateHeights")).consensus_state_heights.map(
    (height) => height.revision_height,
  );
  assert.deepEqual([(await ask("ClientStatus")).status, known.join(" ")], [status, heights]);
  assert.equal((await ask("ClientState")).client_state.latest_height.revision_height, known.at(-1));
});

When("the consortium recovers {word} from {word}", function (subject, substitute) {
  return this.govern({
    "@type": "/ibc.core.client.v1.MsgRecoverClient",
    signer: this.address("consortium"),
    subject_client_id: subject,
    substitute_client_id: substitute,
  });
});
