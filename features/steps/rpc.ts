import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { text as readText } from "node:stream/consumers";
import { Given, Then, When } from "@cucumber/cucumber";
import { WebSocket } from "ws";
import { assertContains, assertHas, at, eventually } from "../support/matching.ts";

/** Unlike fetch, node:http sends any header that a browser might. */
async function exchange(world, path, body, headers = {}, method = body === undefined ? "GET" : "POST") {
  const { rpc } = await world.chain();
  const [response] = await once(request(rpc + path, { method, headers, agent: false }).end(body), "response");
  const text = await readText(response);
  const json = response.headers["content-type"] === "application/json" && text ? JSON.parse(text) : undefined;
  world.reply = { status: response.statusCode, headers: response.headers, text, json };
}

const envelope = (method, params) => JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });

function resultOf({ reply }) {
  assert.ok(reply.json?.result, reply.text);
  return reply.json.result;
}

async function call(world, method, parameters, mustWork) {
  await exchange(world, "/", envelope(method, world.json(parameters ?? "{}")));
  if (mustWork) resultOf(world);
}

When(/^the RPC's "(\w+)" (?:is|(has been)) called(?: with '(.*)')?$/, function (method, done, parameters) {
  return call(this, method, parameters, done);
});

When(/^the RPC's "(\w+)" (?:is|(has been)) called with:$/, function (method, done, parameters) {
  return call(this, method, parameters, done);
});

When(/^the RPC is sent '(.*)'$/, function (body) {
  return exchange(this, "/", this.expand(body));
});

When("the RPC is sent a batch of {int} requests", function (count) {
  return exchange(this, "/", `[${Array(count).fill(envelope("health")).join(",")}]`);
});

When("the RPC is sent {int} bytes", function (count) {
  return exchange(this, "/", " ".repeat(count));
});

When(/^the RPC is asked for '(.*)'$/, function (path) {
  return exchange(this, encodeURI(this.expand(path)));
});

When(
  /^the RPC gets (GET|POST|OPTIONS) (\S+) with the headers '(.*)'$/,
  async function (method, path, headers) {
    this.variables.rpc = (await this.chain()).rpc;
    await exchange(this, path, method === "POST" ? "" : undefined, this.json(headers), method);
  },
);

function resultHas(text) {
  assertHas(resultOf(this), this.json(text));
}
Then(/^the RPC's result has '(.*)'$/, resultHas);
Then("the RPC's result has:", resultHas);

Then(/^the RPC's reply has '(.*)'$/, function (text) {
  assertHas(this.reply, this.json(text));
});

Then("the RPC's reply contains {string}", function (text) {
  assertContains(this.reply.text, text);
});

Then("the RPC's reply has no header {string}", function (name) {
  assert.equal(this.reply.headers[name], undefined);
});

Given("the RPC's {string} is remembered as {word}", function (path, name) {
  this.variables[name] = at(resultOf(this), path);
  assert.notEqual(this.variables[name], undefined, this.reply.text);
});

function assertRefusal(world, code, text) {
  assert.equal(world.reply.json.error?.code, code, world.reply.text);
  assertContains(world.reply.json.error.data, world.expand(text));
}

Then("the RPC refuses with {int} and {string}", function (code, text) {
  assertRefusal(this, code, text);
});

Then(/^the RPC's "(\w+)" with '(.*)' is soon refused with "(.*)"$/, function (method, parameters, text) {
  return eventually(async () => {
    await call(this, method, parameters);
    assertRefusal(this, -32603, text);
  });
});

Then(
  /^(a search|a block search) for "(.*)" finds the heights "(.*)"$/,
  async function (kind, query, heights) {
    const chain = await this.chain();
    const { txs, blocks } = await chain.call(kind === "a search" ? "tx_search" : "block_search", {
      query: this.expand(query),
    });
    assert.equal(
      (txs ?? blocks.map(({ block }) => block.header)).map(({ height }) => height).join(", "),
      heights,
    );
  },
);

Given("a subscription to {string}", async function (query) {
  const socket = new WebSocket(`${(await this.chain()).rpc.replace("http", "ws")}/websocket`);
  this.cleanUp(() => socket.terminate());
  await once(socket, "open");
  socket.send(envelope("subscribe", { query: this.expand(query) }));
  assert.deepEqual(JSON.parse((await once(socket, "message"))[0]).result, {});
  this.notices ??= [];
  socket.on("message", (message) => this.notices.push(JSON.parse(message).result));
});

Then("the subscriber hears:", function (text) {
  return eventually(() => assertHas(this.notices, this.json(text)));
});

When("a WebSocket from {string} calls {string}", async function (origin, method) {
  const socket = new WebSocket(`${(await this.chain()).rpc.replace("http", "ws")}/websocket`, { origin });
  this.cleanUp(() => socket.terminate());
  await once(socket, "open");
  socket.send(envelope(method, {}));
  const text = String((await once(socket, "message"))[0]);
  this.reply = { text, json: JSON.parse(text) };
});
