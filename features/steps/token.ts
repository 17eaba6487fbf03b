import assert from "node:assert/strict";
import { Then } from "@cucumber/cucumber";
import { defineAct, listed } from "../support/acting.ts";

const message = (type, fields) => ({ "@type": `/weft.token.v1.${type}`, ...fields });
const create = ["create", "created"];

defineAct(
  create,
  'the denom "([^"]*)" with minter (\\w+)(?: and balances "(.*)")?',
  function ([creator], denom, minter, balances) {
    const initial = listed(balances ?? "").map((balance) => {
      const [name, amount] = balance.split(":");
      return { address: this.address(name), amount };
    });
    return message("MsgCreateDenom", {
      creator,
      denom,
      minter: this.address(minter),
      initial_balances: initial,
    });
  },
);

defineAct(create, "a denom with ([0-9]+) initial balances", ([creator], count) => {
  const balances = Array(Number(count)).fill({ address: creator, amount: "1" });
  return message("MsgCreateDenom", { creator, denom: "carbon", minter: creator, initial_balances: balances });
});

defineAct(["mint", "minted"], "(-?[0-9]+)(\\S+) for (\\S+)", function ([actor], amount, denom, name) {
  const recipient = name.startsWith("$") ? this.expand(name) : this.address(name);
  return message("MsgMint", { actor, recipient, amount: { denom, amount } });
});

defineAct(["hand", "handed"], "the minting of (\\S+) to (\\w+)", function ([minter], denom, name) {
  const successor = name === "nobody" ? { end_minting: true } : { new_minter: this.address(name) };
  return message("MsgChangeMinter", { minter, denom, ...successor });
});

Then("the token {word} has a supply of {word}", async function (denom, amount) {
  const answer = await (await this.chain()).query("weft.token.v1.Query/Supply", { denom });
  assert.deepEqual(answer.amount, { denom, amount });
});
