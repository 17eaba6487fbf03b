import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { puppetCode } from "../support/ibc/puppet.ts";
import { assertHas } from "../support/matching.ts";

const hourAhead = () => ({ timestamp: `${Date.now() + 3_600_000}000000` });

async function createPuppet(chain, withPort) {
  const { responses } = await chain.send("alice", {
    "@type": "/lbm.wasm.v1.MsgStoreCodeAndInstantiateContract",
    sender: chain.address("alice"),
    wasm_byte_code: await puppetCode(withPort),
    label: "puppet",
    msg: {},
    funds: [{ denom: chain.denom, amount: "100" }],
  });
  return responses[0].address;
}

async function placePuppet(world, end, withPort = true) {
  end.contract = await createPuppet(end.chain, withPort);
  const side = end === world.link.ends[0] ? "" : "far_";
  const port = `wasm.${end.contract.replace(":", "")}`;
  Object.assign(world.variables, { [`${side}contract`]: end.contract, [`${side}port`]: port });
  return port;
}

async function execute(world, { chain, contract }, msg) {
  const sender = chain.address("alice");
  world.result = await chain.trySend("alice", {
    "@type": "/cosmwasm.wasm.v1.MsgExecuteContract",
    sender,
    contract,
    msg,
  });
  return world.result;
}

const responseWith = (messages, rest) => ({
  ok: {
    messages: messages.map((msg) => ({ id: 0, msg, reply_on: "never" })),
    attributes: [],
    events: [],
    ...rest,
  },
});

function asAny({ chain }, message) {
  const { typeUrl, value } = chain.pack(message);
  return { any: { type_url: typeUrl, value: Buffer.from(value).toString("base64") } };
}

async function prepareAnswer(world, end, answer) {
  assert.equal((await execute(world, end, [answer])).error, undefined);
}

async function sendPacket(world, end, data, timeout = hourAhead()) {
  const message = {
    ibc: { send_packet: { channel_id: end.channel, data: btoa(world.expand(data)), timeout } },
  };
  const { error, log } = await execute(world, end, responseWith([message]));
  assert.equal(error, undefined, log);
}

async function stored({ chain, contract }, key) {
  const request = { address: contract, query_data: btoa(key) };
  return atob((await chain.query("cosmwasm.wasm.v1.Query/RawContractState", request)).data ?? "");
}

async function givePorts(world, ends, ordering, version) {
  Object.assign(world.link, { ordering: `ORDER_${ordering.toUpperCase()}`, version });
  for (const end of ends) end.port = await placePuppet(world, end);
  await world.link.open("Connection");
}

Given("each has a contract that wants an {word} channel", function (ordering) {
  return givePorts(this, this.link.ends, ordering, "puppet-1");
});

Given("they have an open {word} channel between two contracts", async function (ordering) {
  await givePorts(this, this.link.ends, ordering, "puppet-1");
  await this.link.open("Channel");
});

Given("a contract on the other chain poses as its transfer module", function () {
  return givePorts(this, [this.link.ends[1]], "unordered", "ics20-1");
});

Given("the channel has been opened", function () {
  return this.link.open("Channel");
});

Given(/^a new contract (with|without) the IBC entry points is the contract on this chain$/, function (word) {
  return placePuppet(this, this.link.ends[0], word === "with");
});

Given("the contract on {ibc-end} will answer:", function (end, text) {
  return prepareAnswer(this, end, this.json(text));
});

Given("the contract on {ibc-end} will answer with:", function (end, text) {
  return prepareAnswer(
    this,
    end,
    responseWith([asAny(end, this.json(text))], { acknowledgement: btoa("done") }),
  );
});

Given("the contract on {ibc-end} will acknowledge with {string}", function (end, text) {
  return prepareAnswer(this, end, responseWith([], { acknowledgement: btoa(text) }));
});

Given("the contract on {ibc-end} will trap", function (end) {
  return prepareAnswer(this, end, 0);
});

Given("the contract on {ibc-end} has sent the packet {string}", function (end, data) {
  return sendPacket(this, end, data);
});

When("the contract on {ibc-end} sends:", function (end, text) {
  return execute(this, end, responseWith([this.json(text)]));
});

When("the contract on {ibc-end} sends as protobuf:", function (end, text) {
  return execute(this, end, responseWith([asAny(end, this.json(text))]));
});

Then("each of these messages from the contract is refused:", async function (table) {
  for (const [text, error] of table.raw()) {
    const result = await execute(this, this.link.ends[0], responseWith([this.json(text)]));
    assert.equal(result.error, error, `${text} gave ${result.error}: ${result.log}`);
  }
});

Then(
  "each of these packets from the other chain is answered with an error's code alone:",
  async function (table) {
    const [here, there] = this.link.ends;
    for (const [data, code] of table.raw()) {
      await sendPacket(this, there, data);
      await here.relay("RecvPacket");
      const expected = `{"error":"ABCI code: ${code}: error handling packet: see events for details"}`;
      assert.equal(await here.acknowledgementOf((await there.sentPacket()).sequence), expected, data);
    }
  },
);

Then("{word} on {ibc-end} was called with:", async function (entryPoint, end, text) {
  assertHas(JSON.parse(await stored(end, entryPoint)), this.json(text));
});

Then("{word} on {ibc-end} has left no trace", async (entryPoint, end) => {
  assert.equal(await stored(end, entryPoint), "");
});

Then("the contract's query {string} is answered with:", async function (request, text) {
  const [end] = this.link.ends;
  assert.equal((await execute(this, end, { ibc: this.json(request) })).error, undefined);
  const answer = JSON.parse(await stored(end, "query"));
  assert.deepEqual(answer.ok ? JSON.parse(atob(answer.ok.ok)) : answer, this.json(text));
});

Then(
  "the packet's timeouts are {int} blocks after the client's height and {int} seconds after its block",
  async function (blocks, seconds) {
    const [end] = this.link.ends;
    const packet = await end.sentPacket();
    const { header } = await end.chain.call("header", { height: `${this.result.height}` });
    assert.deepEqual(packet.timeout_height, {
      ...end.trusted,
      revision_height: `${Number(end.trusted.revision_height) + blocks}`,
    });
    assert.equal(
      Number(BigInt(packet.timeout_timestamp) / 1_000_000n),
      Date.parse(header.time) + seconds * 1000,
    );
  },
);
