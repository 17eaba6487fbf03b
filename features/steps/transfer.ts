import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { actorKeys } from "../support/actors.ts";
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

When(
  "{word} sends his {int} {word} to {word} with CosmJS in amino JSON",
  async function (name, amount, path, to) {
    const { Secp256k1Wallet } = await import("@cosmjs/amino");
    const { QueryClient, SigningStargateClient, setupIbcExtension } = await import("@cosmjs/stargate");
    const { connectComet } = await import("@cosmjs/tendermint-rpc");
    const comet = await connectComet(this.devnet.rpc);
    const { denom } = await QueryClient.withExtensions(comet, setupIbcExtension).ibc.transfer.denomTrace(
      denomOf(path),
    );
    assert.equal([...denom.trace.flatMap((hop) => [hop.portId, hop.channelId]), denom.base].join("/"), path);

    const wallet = await Secp256k1Wallet.fromKey(actorKeys(name).privateKey, this.prefix);
    const client = await SigningStargateClient.createWithSigner(comet, wallet, {
      broadcastPollIntervalMs: 20,
    });
    const sender = this.address(name);
    const value = {
      sourcePort: "transfer",
      sourceChannel: "channel-0",
      token: { denom: denomOf(path), amount: `${amount}` },
      sender,
      receiver: this.address(to),
      timeoutHeight: { revisionNumber: 0n, revisionHeight: 0n },
      timeoutTimestamp: 9n * 10n ** 18n,
      memo: "",
    };
    const messages = [{ typeUrl: "/ibc.applications.transfer.v1.MsgTransfer", value }];
    const { code, rawLog } = await client.signAndBroadcast(sender, messages, { amount: [], gas: "300000" });
    assert.equal(code, 0, rawLog);
  },
);
