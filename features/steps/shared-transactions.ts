import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { parseCoins } from "../../src/encoding/coins.ts";
import { assertContains, assertHas, at, attributesOf } from "../support/matching.ts";

const names = (text) => text.split(/, | and /);

const messageOf = (world, type, text) => ({ "@type": `/${type}`, ...world.json(text) });

function assertSuccess({ error, log }) {
  assert.equal(error, undefined, `the transaction failed with ${error}: ${log}`);
}

When(
  /^(\w+(?:(?:, | and )\w+)*) (?:sends?|(ha(?:s|ve) sent)) "([\w.]+\.Msg\w+)":$/,
  async function (signers, done, type, text) {
    const result = await this.send(names(signers), messageOf(this, type, text));
    if (done) assertSuccess(result);
  },
);

When(
  /^(\w+(?:(?:, | and )\w+)*) (?:sends?|(ha(?:s|ve) sent)) these messages:$/,
  async function (signers, done, text) {
    const result = await this.send(names(signers), this.json(text));
    if (done) assertSuccess(result);
  },
);

When(
  /^(\w+) (?:sends|(has sent)) (\d+[a-zA-Z]\S*) to (\S+)$/,
  async function (sender, done, coins, recipient) {
    const to = recipient.includes(":") ? this.expand(recipient) : this.address(recipient);
    const result = await this.send(sender, (await this.chain()).transfer(this.address(sender), to, coins));
    if (done) assertSuccess(result);
  },
);

Given("the next transaction has:", function (table) {
  const { memo, timeout_height: timeoutHeight, ...options } = table.rowsHash();
  for (const [key, value] of Object.entries(options)) this.next[key] = this.expand(value);
  this.next.body = { ...this.next.body, memo, timeoutHeight: timeoutHeight && BigInt(timeoutHeight) };
});

Then("the transaction succeeds", function () {
  assertSuccess(this.result);
});

function assertError({ error, log, stage }, expected, expectedStage = stage) {
  assert.deepEqual(
    { error, stage },
    { error: expected, stage: expectedStage },
    `${error} at ${stage}: ${log}`,
  );
}

Then("the transaction fails with {string}", function (error) {
  assertError(this.result, error);
});

Then("the transaction fails in its block with {string}", function (error) {
  assertError(this.result, error, "block");
});

Then("CheckTx refuses the transaction with {string}", function (error) {
  assertError(this.result, error, "check");
});

Then("the transaction's log contains {string}", function (text) {
  assertContains(this.result.log, this.expand(text));
});

Then("the response has:", function (text) {
  assertHas(this.result.responses[0], this.json(text));
});

Then("the responses are:", function (text) {
  assertHas(this.result.responses, this.json(text));
});

Given("the response's {string} is remembered as {word}", function (path, name) {
  this.variables[name] = at(this.result.responses[0], path);
  assert.notEqual(this.variables[name], undefined, `the response has no ${path}`);
});

Then("the transaction emits {string} with:", function (type, table) {
  const expected = table.raw().map(([key, value]) => [key, this.expand(value)]);
  const found = this.result.events.filter((event) => event.type === type).map(attributesOf);
  assert.ok(
    found.some((attributes) => expected.every(([key, value]) => attributes[key] === value)),
    `no ${type} event has ${JSON.stringify(Object.fromEntries(expected))} among ${JSON.stringify(found)}`,
  );
});

Then("the transaction emits no {string} event", function (type) {
  assert.deepEqual(
    this.result.events.filter((event) => event.type === type),
    [],
  );
});

Then("the transaction's events are {string}", function (types) {
  assert.equal(this.result.events.map(({ type }) => type).join(", "), types);
});

Then(/^(\S+) (?:holds|has) (\d+)([a-zA-Z]\S*)$/, async function (owner, amount, denom) {
  const address = owner.includes(":") ? this.expand(owner) : this.address(owner);
  assert.equal(await (await this.chain()).balance(address, denom), BigInt(amount));
});

Then(/^(\w+) has (gained|lost) (\d+[a-zA-Z]\S*) since genesis$/, async function (name, direction, coin) {
  const chain = await this.chain();
  const [{ denom, amount } = { denom: chain.denom, amount: 0n }] = parseCoins(coin);
  const request = { address: this.address(name), denom };
  const before = BigInt((await chain.query("cosmos.bank.v1beta1.Query/Balance", request, 1)).balance.amount);
  assert.equal(
    (await chain.balance(request.address, denom)) - before,
    direction === "gained" ? amount : -amount,
  );
});

Then("{word}'s sequence is {int}", async function (name, sequence) {
  assert.equal((await (await this.chain()).account(this.address(name))).sequence, BigInt(sequence));
});
