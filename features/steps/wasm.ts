import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Given, Then, When } from "@cucumber/cucumber";
import { sha256 } from "../../src/crypto/hashes.ts";
import { toBase64, toHex } from "../../src/encoding/binary.ts";
import { hostCaller, puppet, realContract, withMigrateVersion } from "../../src/vm/fixtures/contracts.ts";
import { branches, bulkyPuppet, heavyFrames } from "../../src/vm/fixtures/frames.ts";
import { codeOf, hostCases } from "../../src/vm/fixtures/host-cases.ts";
import { encodeJson } from "../../src/vm/json.ts";
import { wasmQuery, wasmType, withBase64 } from "../support/contracts.ts";
import { assertContains, assertHas } from "../support/matching.ts";

const ibcExports = [
  "channel_open",
  "channel_connect",
  "channel_close",
  "packet_receive",
  "packet_ack",
  "packet_timeout",
];

const codes = {
  "the puppet": () => puppet(),
  "the puppet gzipped": () => gzipSync(puppet()),
  "the puppet at migrate version 7": () => withMigrateVersion(puppet(), "7"),
  "the puppet with IBC entry points": () =>
    puppet(`(func ${ibcExports.map((name) => `(export "ibc_${name}")`).join("")})`),
  "a module with bulk memory": () => puppet("(func (memory.fill (i32.const 0) (i32.const 0) (i32.const 0)))"),
  "a module with 101 locals": () => puppet(`(func (local ${"i32 ".repeat(101)}))`),
  "a module that requires cosmwasm_3_0": () => puppet('(func (export "requires_cosmwasm_3_0"))'),
  "half of the puppet": () => puppet().subarray(0, 500),
  "half of a gzip": () => gzipSync(puppet()).subarray(0, 300),
  "a gzip of 20 MB": () => gzipSync(new Uint8Array(20_000_000), { level: 1 }),
  "a text file": () => Buffer.from("(module)"),
  "819201 bytes": () => new Uint8Array(819_201),
  ...Object.fromEntries(
    Object.entries(heavyFrames).map(([name, code]) => [`a puppet that recurses with ${name}`, code]),
  ),
  "a module with too many branches": () => puppet(`(func ${branches(200)})`),
  nothing: () => new Uint8Array(),
};
const codeNamed = (name) => (name.startsWith("cw") ? realContract(name) : codes[name]());

function succeeded({ error, log, responses }) {
  assert.equal(error, undefined, `the transaction failed with ${error}: ${log}`);
  return responses[0];
}

/** Sends a wasm message, and checks its success if the step is worded as set-up. */
async function send(world, sender, type, fields, isSetUp) {
  const result = await world.send(sender, {
    "@type": wasmType(type),
    sender: world.address(sender),
    ...fields,
  });
  return isSetUp ? succeeded(result) : result.responses[0];
}

async function store(world, sender, code, isSetUp, fields = {}) {
  const response = await send(
    world,
    sender,
    "MsgStoreCode",
    { wasm_byte_code: toBase64(code), ...fields },
    isSetUp,
  );
  if (response)
    Object.assign(world.variables, {
      code: response.code_id,
      checksum: toHex(Buffer.from(response.checksum, "base64")),
    });
}

async function instantiate(world, name, msg, fields = {}) {
  const message = {
    admin: world.address("alice"),
    code_id: world.variables.code,
    label: name,
    msg,
    ...fields,
  };
  world.variables[name] = (await send(world, "alice", "MsgInstantiateContract", message, true)).address;
}

const contractJson = (world, text) => withBase64(world.json(text));
const tell = (world, sender, name, msg, isSetUp) =>
  send(world, sender, "MsgExecuteContract", { contract: world.address(name), msg }, isSetUp);

/** A proposal's transaction succeeds even if its action fails, so the action's failure takes its place. */
async function govern(world, message) {
  const result = await world.govern(message);
  const failure = result.responses[0]?.outcome.failure;
  if (failure) result.error = `${failure.codespace}/${failure.code}`;
  return result;
}

async function kept(world, name, key) {
  const request = { address: world.address(name), query_data: toBase64(Buffer.from(key)) };
  return Buffer.from(
    (await (await world.chain()).query(wasmQuery("RawContractState"), request)).data ?? "",
    "base64",
  );
}

/** Defines a step that ends in JSON, either between backticks or as a doc string. */
function withJson(pattern, action) {
  When(new RegExp(`^${pattern} \`(.*)\`$`), action);
  When(new RegExp(`^${pattern}:$`), action);
}

When(/^(\w+) (?:uploads|(has uploaded)) ([^`]+)$/, function (sender, done, name) {
  return store(this, sender, codeNamed(name), done);
});

withJson("(\\w+) (?:uploads|(has uploaded)) the puppet for", function (sender, done, text) {
  return store(this, sender, puppet(), done, { instantiate_permission: this.json(text) });
});

Given("the puppet's code is remembered as {word}", function (name) {
  this.variables[name] = toBase64(puppet());
  this.variables.hash = toBase64(sha256(puppet()));
});

Given("the puppet's code is in {string}", function (name) {
  this.writeFile(name, puppet());
});

Then("{string} holds the puppet's code", function (name) {
  assert.equal(toHex(readFileSync(join(this.folder, name))), toHex(puppet()));
});

Given(/^puppets? called (\w+(?: and \w+)?)(?: with (\d+)uxrn)?$/, async function (names, amount) {
  if (!this.variables.code) await store(this, "alice", puppet(), true);
  const funds = amount ? [{ denom: "uxrn", amount: `${amount}` }] : [];
  for (const name of names.split(" and ")) await instantiate(this, name, { ok: {} }, { funds });
});

withJson("a (cw\\S+) contract called (\\w+)", async function (code, name, text) {
  await store(this, "alice", realContract(code), true);
  await instantiate(this, name, contractJson(this, text));
});

withJson("(\\w+) (?:tells|(has told)) (\\w+)", function (sender, done, name, text) {
  return tell(this, sender, name, contractJson(this, text), done);
});

withJson("the puppet (\\w+) sends", function (name, text) {
  const messages = [contractJson(this, text)]
    .flat()
    .map((item) => ({ reply_on: "never", ...(item.msg ? item : { msg: item }) }));
  return tell(this, "alice", name, { ok: { messages } });
});

withJson("the puppet (\\w+) asks", function (name, text) {
  return tell(this, "alice", name, { ask: contractJson(this, text) }, true);
});

async function answerOf(world, name) {
  return JSON.parse(await kept(world, name, "answer"));
}

withJson("(\\w+) is answered", async function (name, text) {
  const answer = await answerOf(this, name);
  assert.ok(answer.ok?.ok, JSON.stringify(answer));
  assertHas(JSON.parse(Buffer.from(answer.ok.ok, "base64")), contractJson(this, text));
});

withJson('(\\w+) keeps under "(\\w+)"', async function (name, key, text) {
  assertHas(JSON.parse(await kept(this, name, key)), contractJson(this, text));
});

Then("{word} keeps the bytes {string} under {string}", async function (name, hex, key) {
  assert.equal(toHex(await kept(this, name, key)), hex);
});

Then("{word} keeps nothing under {string}", async function (name, key) {
  assert.equal(`${await kept(this, name, key)}`, "");
});

withJson("(\\w+) gets the smart query", async function (name, text) {
  const request = { address: this.address(name), query_data: contractJson(this, text) };
  this.answer = await (await this.chain()).tryQuery(wasmQuery("SmartContractState"), request);
});

Then("{word} saw the last transaction's block and hash", async function (name) {
  const { block, transaction, contract } = JSON.parse(await kept(this, name, "env"));
  const { header } = (await (await this.chain()).call("block", { height: `${this.result.height}` })).block;
  assert.deepEqual(
    [block.height, block.chain_id, Number(block.time.slice(0, -9)), contract.address, transaction],
    [
      this.result.height,
      header.chain_id,
      Math.floor(Date.parse(header.time) / 1000),
      this.address(name),
      { index: 0, hash: toBase64(Buffer.from(this.result.hash, "hex")) },
    ],
  );
});

Then(
  /^(\w+) can be told `(.*)` again for the same gas and result( after a restart)?$/,
  async function (name, text, restarts) {
    // The first call may write keys that later ones only replace.
    await tell(this, "alice", name, this.json(text));
    const { error, gasUsed, log } = this.result;
    if (restarts) await this.stopChain();
    if (restarts) await this.launchNode(`weft dev --home ${this.devnet.home} --json ${freePorts}`);
    await tell(this, "alice", name, this.json(text));
    assert.deepEqual([this.result.error, this.result.gasUsed, this.result.log], [error, gasUsed, log]);
  },
);
const freePorts = ["rpc.laddr", "grpc.address", "api.address"].map((key) => `--${key} 127.0.0.1:0`).join(" ");

When(
  "{word} recurses under {int} proposals, a hundred messages and ten queries",
  async function (name, proposals) {
    const contract = this.address(name);
    const smart = (msg) => ({ wasm: { smart: { contract_addr: contract, msg: toBase64(encodeJson(msg)) } } });
    let query = smart({ recurse: 0 });
    for (let level = 1; level < 10; level++) query = smart({ ask: query });
    const msg = { nest: query };
    const execute = { contract_addr: contract, msg: toBase64(encodeJson(msg)) };
    const messages = [{ reply_on: "error", gas_limit: 9_000_000, msg: { wasm: { execute } } }];
    await tell(this, "alice", name, { store: { ok: { messages } } }, true);
    const group = this.address("consortium");
    const proposal = (action) => ({
      "@type": "/weft.proposal.v1.MsgCreateProposal",
      proposers: [this.address("alice")],
      group,
      actions: [action],
    });
    let action: object = { "@type": wasmType("MsgExecuteContract"), sender: group, contract, msg };
    for (let level = 1; level < proposals; level++) {
      const { proposal_id } = succeeded(await this.send("alice", proposal(action)));
      action = { "@type": "/weft.proposal.v1.MsgTryExecute", signer: group, proposal_id };
    }
    await govern(this, action);
  },
);

Given(/^bulky puppets called (.+), of 700,000 bytes each$/, async function (names) {
  for (const name of names.split(/, | and /)) {
    await store(this, "alice", gzipSync(bulkyPuppet(name, 700_000)), true);
    await instantiate(this, name, { ok: {} });
  }
});

When(/^alice calls (.+) in one transaction$/, async function (names) {
  const call = { "@type": wasmType("MsgExecuteContract"), sender: this.address("alice"), msg: { ok: {} } };
  succeeded(
    await this.send(
      "alice",
      names.split(/, | and /).map((name) => ({ ...call, contract: this.address(name) })),
    ),
  );
});

Given("the gas used is remembered", function () {
  this.earlierGas = this.result.gasUsed;
});

Then("the gas used differs from that by {int}, give or take {int}", function (difference, margin) {
  const actual = this.result.gasUsed - this.earlierGas;
  assert.ok(Math.abs(actual - difference) <= margin, `the difference is ${actual}`);
});

Then("the transaction used all its gas", function () {
  assert.equal(this.result.gasUsed, this.result.gasWanted);
});

Then("the {string} event's keys are {string}", function (type, keys) {
  const event = this.result.events.findLast((candidate) => candidate.type === type);
  assert.equal(event.attributes.map(({ key }) => key).join(", "), keys);
});

withJson('the wasm authority (?:sends|(has sent)) "(Msg\\w+)"', async function (done, type, text) {
  const signer = /^Msg(Migrate|Instantiate|StoreCode|UpdateAdmin)/.test(type) ? "sender" : "authority";
  const result = await govern(this, {
    "@type": wasmType(type),
    [signer]: this.address("consortium"),
    ...contractJson(this, text),
  });
  if (done) succeeded(result);
});

withJson('the wasm authority (?:passes|(has passed)) "(\\w+Proposal)"', async function (done, type, text) {
  const name = /ctivate/.test(type) ? `/lbm.wasm.v1.${type}` : wasmType(type);
  const content = { "@type": name, title: "Title", description: "Description", ...this.json(text) };
  const result = await govern(this, {
    "@type": "/weft.wasm.v1.MsgExecuteProposal",
    authority: this.address("consortium"),
    content,
  });
  if (done) succeeded(result);
});

withJson('(\\w+) (?:sends|(has sent)) the wasm message "(Msg\\w+)"', function (sender, done, type, text) {
  return send(this, sender, type, contractJson(this, text), done);
});

withJson('the wasm query "(\\w+)" with `(.*)` gives', async function (name, request, text) {
  assertHas(await (await this.chain()).query(wasmQuery(name), this.json(request)), contractJson(this, text));
});

Then("a contract gets the expected answer from {string}", async function (title) {
  const { name, values, code, out } = hostCases.find((candidate) => candidate.title === title);
  await store(this, "alice", hostCaller(name, values), true);
  await instantiate(this, "caller", {});
  assert.equal(codeOf(name, await kept(this, "caller", "code")), code);
  if (out) assert.equal(toHex(await kept(this, "caller", "out")), toHex(out));
});

Then("REST gives {string} for {string}", async function (text, path) {
  await this.chain();
  assertContains(await (await fetch(this.devnet.rest + this.expand(path))).text(), this.expand(text));
});

When("the puppet {word} sends a bank message from {word} as {string}", async function (name, sender, kind) {
  const chain = await this.chain();
  const { typeUrl, value } = chain.pack(chain.transfer(this.address(sender), this.address("zoe"), "1uxrn"));
  const msg = { [kind]: { type_url: typeUrl, value: toBase64(value) } };
  await tell(this, "alice", name, { ok: { messages: [{ reply_on: "never", msg }] } });
});
