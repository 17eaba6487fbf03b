import assert from "node:assert/strict";
import { Then, When } from "@cucumber/cucumber";
import { packAny } from "../../src/encoding/any.ts";
import { UnsignedSchema } from "../../src/generated/weft/dev/v1/tx_pb.ts";

async function lastBlockTime(world) {
  return Date.parse((await (await world.chain()).call("status", {})).sync_info.latest_block_time);
}

// The upper bounds only tell one setting of the clock from another, a day apart.
Then("the chain's clock is {int} day(s) ahead", async function (days) {
  assert.equal(Math.round(((await lastBlockTime(this)) - Date.now()) / 86_400_000) + 0, days);
});

When("CosmJS's faucet client credits {word} with {word}", async function (name, denom) {
  const { FaucetClient } = await import("@cosmjs/faucet-client");
  await new FaucetClient((await this.chain()).rpc).credit(this.address(name), denom);
});

When("{word} broadcasts a send that is marked as unsigned", async function (name) {
  const chain = await this.chain();
  const body = { extensionOptions: [packAny(UnsignedSchema, {})] };
  await this.send(name, chain.transfer(this.address(name), this.address("zoe"), "1uxrn"), { body });
});

When("a test steers its devnet with every typed control", async function () {
  await this.chain();
  const { devnet } = this;
  const [zoe, yves] = [this.address("zoe"), this.address("yves")];
  const send = (amount) => ({
    typeUrl: "/cosmos.bank.v1beta1.MsgSend",
    value: { fromAddress: zoe, toAddress: yves, amount: [{ denom: "uxrn", amount }] },
  });
  const id = await devnet.snapshot();
  assert.equal((await devnet.mine(2)).height, 3);
  await devnet.credit(yves);
  assert.equal((await devnet.revert(id)).height, 1);
  await devnet.setTime(new Date("2100-01-01T00:00:00Z"));
  assert.equal((await devnet.advanceTime(86_400)).time.toISOString().slice(0, 10), "2100-01-02");
  await devnet.setBalance(zoe, 10n);
  assert.ok((await devnet.sendAs([send("4")])).events.some(({ type }) => type === "transfer"));
  await assert.rejects(devnet.sendAs([send("7")]), /failed with code 5 of sdk/);
});
