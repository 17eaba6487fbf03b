import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { denomOf, escrowAccount, transferThrough } from "../support/ibc/coins.ts";
import { assertEachRefused, edited } from "../support/ibc/spoiling.ts";

async function transfer(world, [sender, amount, path, end, receiver], changes = []) {
  const message = transferThrough(end, world.address(sender), world.address(receiver), amount, path);
  world.result = await end.chain.trySend(sender, edited(world, message, changes));
  return world.result;
}

const route = "{int} {word} from {ibc-end} to {word}";

When(`{word} transfers ${route}`, function (sender, amount, path, end, receiver) {
  return transfer(this, [sender, amount, path, end, receiver]);
});

Given(`{word} has transferred ${route}`, async function (sender, amount, path, end, receiver) {
  const { error, log } = await transfer(this, [sender, amount, path, end, receiver]);
  assert.equal(error, undefined, log);
});

Given(`{word} has transferred ${route} with:`, async function (sender, amount, path, end, receiver, table) {
  const { error, log } = await transfer(this, [sender, amount, path, end, receiver], table.raw());
  assert.equal(error, undefined, log);
});

Then("a transfer by {word} is refused with each of these changes:", async function (sender, table) {
  const message = transferThrough(this.link.ends[0], this.address(sender), "someone", 5, "uxrn");
  await assertEachRefused(this, message, table, (spoiled) => this.send(sender, spoiled));
});

Then("{word} owns {int} {word} on {ibc-end}", async function (owner, amount, path, end) {
  const address = owner === "escrow" ? await escrowAccount(end) : this.address(owner);
  assert.equal(await end.chain.balance(address, denomOf(path)), BigInt(amount));
});

Then("the supply of {word} on {ibc-end} is {int}", async (path, { chain }, amount) => {
  const answer = await chain.query("cosmos.bank.v1beta1.Query/SupplyOf", { denom: denomOf(path) });
  assert.equal(answer.amount.amount, `${amount}`);
});

Given("the voucher for {word} is remembered as {word}", function (path, name) {
  this.variables[name] = denomOf(path);
  this.variables[`${name}_hash`] = denomOf(path).slice("ibc/".length);
  this.variables[`${name}_in_lower_case`] = denomOf(path).toLowerCase();
});

Given(/^the consortium has switched (sending|receiving) off$/, async function (direction) {
  const params = { send_enabled: direction !== "sending", receive_enabled: direction !== "receiving" };
  await this.govern({
    "@type": "/ibc.applications.transfer.v1.MsgUpdateParams",
    signer: this.address("consortium"),
    params,
  });
});
