import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";

const coins = (amount) => [{ denom: "uxrn", amount: `${amount}` }];

When(
  "{word} multi-sends {int} as {int} to {word} and {int} to {word}",
  function (from, total, first, one, second, other) {
    const entry = (name, amount) => ({ address: this.address(name), coins: coins(amount) });
    const outputs = [entry(one, first), entry(other, second)];
    return this.send(from, {
      "@type": "/cosmos.bank.v1beta1.MsgMultiSend",
      inputs: [entry(from, total)],
      outputs,
    });
  },
);

async function give(world, type, from, to, fieldsAt) {
  const addresses = { from_address: world.address(from), to_address: world.address(to) };
  const fields = fieldsAt(Math.floor(Date.now() / 1000));
  await (await world.chain()).send(from, {
    "@type": `/cosmos.vesting.v1beta1.${type}`,
    ...addresses,
    ...fields,
  });
}

Given(
  /^(\w+) has given (\w+) (\d+)uxrn that vest (evenly over|at once after) (\d+) seconds$/,
  function (from, to, amount, kind, seconds) {
    return give(this, "MsgCreateVestingAccount", from, to, (now) => ({
      amount: coins(amount),
      end_time: now + Number(seconds),
      delayed: kind === "at once after",
    }));
  },
);

Given(
  "{word} has given {word} {int}uxrn after {int} seconds and {int}uxrn after {int} more",
  function (from, to, first, length, second, more) {
    return give(this, "MsgCreatePeriodicVestingAccount", from, to, (now) => ({
      start_time: now,
      vesting_periods: [
        { length, amount: coins(first) },
        { length: more, amount: coins(second) },
      ],
    }));
  },
);

Then("{word} can spend {int}uxrn", async function (name, amount) {
  const request = { address: this.address(name), denom: "uxrn" };
  const { balance } = await (await this.chain()).query(
    "cosmos.bank.v1beta1.Query/SpendableBalanceByDenom",
    request,
  );
  assert.equal(balance.amount, `${amount}`);
});
