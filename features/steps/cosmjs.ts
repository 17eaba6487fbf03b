import assert from "node:assert/strict";
import { Then, When } from "@cucumber/cucumber";
import { actorKeys } from "../support/actors.ts";
import { eventually } from "../support/matching.ts";

const coins = (amount) => [{ denom: "uxrn", amount: `${amount}` }];
const fee = { amount: coins(10), gas: "300000" };

async function aminoWallet(world, name) {
  const { Secp256k1Wallet } = await import("@cosmjs/amino");
  return Secp256k1Wallet.fromKey(actorKeys(name).privateKey, world.prefix);
}

async function connect(world, wallet) {
  const { GasPrice, SigningStargateClient } = await import("@cosmjs/stargate");
  const options = { ...world.devnet.clientOptions, gasPrice: GasPrice.fromString("0.025uxrn") };
  return SigningStargateClient.connectWithSigner(world.devnet.rpc, wallet, options);
}

When("{word} pays {word} with CosmJS's amino signer and the memo {string}", async function (from, to, memo) {
  await this.chain();
  const client = await connect(this, await aminoWallet(this, from));
  const { code } = await client.sendTokens(this.address(from), this.address(to), coins(1), fee, memo);
  assert.equal(code, 0);
});

When(
  "{word} and {word} sign with CosmJS for the 2-of-3 multisig of bob, carol and dave",
  async function (first, second) {
    const { createMultisigThresholdPubkey, encodeSecp256k1Pubkey, pubkeyToAddress } = await import(
      "@cosmjs/amino"
    );
    const { makeMultisignedTxBytes, SigningStargateClient } = await import("@cosmjs/stargate");
    const chain = await this.chain();
    const members = ["bob", "carol", "dave"].map((name) =>
      encodeSecp256k1Pubkey(actorKeys(name).publicKey.bytes),
    );
    const key = createMultisigThresholdPubkey(members, 2);
    const address = pubkeyToAddress(key, this.prefix);
    await chain.send("alice", chain.transfer(this.address("alice"), address, "50uxrn"));
    const signerData = {
      accountNumber: (await chain.account(address)).accountNumber,
      sequence: 0,
      chainId: chain.chainId,
    };
    const value = { fromAddress: address, toAddress: this.address("alice"), amount: coins(1) };
    const signatures = new Map();
    let body;
    for (const name of [first, second]) {
      const client = await SigningStargateClient.offline(await aminoWallet(this, name));
      const signed = await client.sign(
        this.address(name),
        [{ typeUrl: "/cosmos.bank.v1beta1.MsgSend", value }],
        fee,
        "",
        signerData,
      );
      signatures.set(this.address(name), signed.signatures[0]);
      body = signed.bodyBytes;
    }
    this.result = await chain.broadcast(makeMultisignedTxBytes(key, 0, fee, body, signatures));
  },
);

When('CosmJS subscribes to transactions and alice pays bob with "auto" gas', async function () {
  const { DirectSecp256k1Wallet } = await import("@cosmjs/proto-signing");
  const { connectComet } = await import("@cosmjs/tendermint-rpc");
  const socket = await connectComet((await this.chain()).rpc.replace("http", "ws"));
  this.cleanUp(() => socket.disconnect());
  const heard = [];
  socket.subscribeTx().subscribe({ next: (event) => heard.push(event), error() {} });
  // The answer to this follows that to the subscription.
  await socket.status();
  const client = await connect(
    this,
    await DirectSecp256k1Wallet.fromKey(actorKeys("alice").privateKey, this.prefix),
  );
  const sent = await client.sendTokens(this.address("alice"), this.address("bob"), coins(7), "auto");
  this.cosmjs = { client, heard, sent };
});

Then("CosmJS hears of the payment, finds it by its recipient and reads bob's balance", async function () {
  const { client, heard, sent } = this.cosmjs;
  assert.equal(sent.code, 0);
  await eventually(() =>
    assert.equal(Buffer.from(heard[0].hash).toString("hex").toUpperCase(), sent.transactionHash),
  );
  const found = await client.searchTx([{ key: "transfer.recipient", value: this.address("bob") }]);
  assert.deepEqual(
    found.map(({ hash }) => hash),
    [sent.transactionHash],
  );
  assert.deepEqual(await client.getAllBalances(this.address("bob")), coins(1_000_000_000_000_007n));
  assert.equal(await client.getAccount(this.address("stranger")), null);
});
