import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { restRoutes } from "../../src/api/rest/routes.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { headerHash } from "../../src/crypto/tendermint.ts";
import { toBase64, toUpperHex } from "../../src/encoding/binary.ts";
import { fromProtoJson } from "../../src/encoding/proto-json.ts";
import { HeaderSchema } from "../../src/generated/tendermint/types/types_pb.ts";
import { assertContains, assertHas, eventually } from "../support/matching.ts";

/** Leaves the result in `answer`, where the steps about queries find it too. */
async function request(world, path, options) {
  await world.chain();
  const response = await fetch(world.devnet.rest + world.expand(path), options);
  const text = await response.text();
  const json = response.headers.get("content-type") === "application/json" ? JSON.parse(text) : undefined;
  world.answer = { status: response.status, headers: response.headers, json, log: text };
}

function assertFailure(world, status, code, text) {
  const { json, log } = world.answer;
  assert.deepEqual([world.answer.status, json.code, json.details], [status, code, []], log);
  assertContains(json.message, world.expand(text));
}

When("{string} is fetched", function (path) {
  return request(this, path);
});

When("{string} is fetched with the headers {string}", function (path, headers) {
  return request(this, path, { headers: this.json(headers), redirect: "manual" });
});

When("{string} is fetched again, if it has changed", function (path) {
  return request(this, path, { headers: { "if-none-match": this.answer.headers.get("etag") } });
});

When("{string} is fetched at height {string}", function (path, height) {
  return request(this, path, { headers: { "x-cosmos-block-height": this.expand(height) } });
});

When("{string} is posted to {string}", function (body, path) {
  return request(this, path, { method: "POST", body: this.expand(body) });
});

When("{string} repeated {int} times is posted to {string}", function (text, count, path) {
  return request(this, path, { method: "POST", body: text.repeat(count) });
});

When("the answer is posted to {string}", function (path) {
  return request(this, path, { method: "POST", body: this.answer.log });
});

function restAnswerHas(text) {
  assert.equal(this.answer.status, 200, this.answer.log);
  assertHas(this.answer.json, this.json(text));
}
Then("the REST answer has {string}", restAnswerHas);
Then("the REST answer has:", restAnswerHas);

Then("the request fails with status {int}, code {int} and {string}", function (status, code, text) {
  assertFailure(this, status, code, text);
});

Then("these fetches fail:", async function (table) {
  for (const { path, status, code, message } of table.hashes()) {
    await request(this, path);
    assertFailure(this, Number(status), Number(code), message);
  }
});

Then("the header {string} is {string}", function (name, value) {
  assert.equal(String(this.answer.headers.get(name) ?? ""), this.expand(value));
});

Then("the metrics have:", async function (table) {
  await request(this, "/metrics");
  const lines = this.answer.log.trimEnd().split("\n");
  for (const line of lines) assert.match(line, /^# (HELP|TYPE) \w+ .+$|^\w+(\{.*\})? [\d.e+-]+$/);
  for (const [series, value] of table.raw())
    assert.ok(lines.includes(`${series} ${this.expand(value)}`), this.answer.log);
});

Then("the document describes each query of the chain that has a route", function () {
  const { paths, components } = this.answer.json;
  const operations = Object.values(paths)
    .flatMap(Object.values)
    .map(({ operationId }) => operationId);
  const services = [...this.devnet.registry].filter(
    ({ kind, name }) => kind === "service" && name === "Query",
  );
  assert.ok(services.length > 1);
  for (const { method } of restRoutes(services))
    assert.ok(operations.includes(`${method.parent.typeName}.${method.name}`), method.name);
  assert.equal(new Set(operations).size, operations.length);
  for (const [, name] of this.answer.log.matchAll(/"#\/components\/schemas\/([^"]+)"/g))
    assert.ok(components.schemas[name], name);
});

Then("the answer's header hashes to its block id", function () {
  const { block, block_id: id } = this.answer.json;
  assert.equal(
    toBase64(headerHash(fromProtoJson(HeaderSchema, block.header, this.devnet.registry))),
    id.hash,
  );
});

Given(/^the transaction's (hash|height) is remembered as (\w+)$/, function (field, name) {
  this.variables[name] = String(this.result[field]);
});

Given("{word} has signed a send of {word} to {word}", async function (sender, coins, recipient) {
  const chain = await this.chain();
  const bytes = await chain.sign(
    sender,
    chain.transfer(this.address(sender), this.address(recipient), coins),
  );
  Object.assign(this.variables, { bytes: toBase64(bytes), hash: toUpperHex(sha256(bytes)) });
});

Then("{word} soon holds {int}uxrn", async function (name, amount) {
  const chain = await this.chain();
  await eventually(async () => assert.equal(await chain.balance(this.address(name)), BigInt(amount)));
});
