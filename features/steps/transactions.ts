import assert from "node:assert/strict";
import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { Given, Then, When } from "@cucumber/cucumber";
import { directSignBytes } from "../../src/app/transaction/sign-bytes.ts";
import { ed25519FromSeed } from "../../src/crypto/ed25519.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { addressOfKey, packPublicKey } from "../../src/crypto/public-keys.ts";
import { toBase64, toHex } from "../../src/encoding/binary.ts";
import { Service } from "../../src/generated/cosmos/tx/v1beta1/service_pb.ts";
import { TxRawSchema } from "../../src/generated/cosmos/tx/v1beta1/tx_pb.ts";
import { actorKeys, addressOf } from "../support/actors.ts";
import { flawedPayment, flaws, payment } from "../support/flawed-payments.ts";
import { eventually } from "../support/matching.ts";
import { multisigAccount, signAsMultisig } from "../support/multisig.ts";

When(
  new RegExp(`^(\\w+) sends a payment with (${Object.keys(flaws).join("|")})$`),
  async function (sender, flaw) {
    const chain = await this.chain();
    this.result = await chain.broadcast(await flawedPayment(chain, sender, flaw));
  },
);

When("{word} sends a payment with the memo {string}", async function (sender, memo) {
  await this.send(sender, payment(await this.chain(), sender), { body: { memo } });
});

When("{word} broadcasts a payment with the memo {string}", async function (sender, memo) {
  const chain = await this.chain();
  const tx = toBase64(await chain.sign(sender, payment(chain, sender), { body: { memo } }));
  // The node may stop before it answers.
  await Promise.allSettled([chain.call("broadcast_tx_sync", { tx })]);
});

When("the same transaction is sent again", async function () {
  this.result = await (await this.chain()).broadcast(this.result.bytes);
});

When(
  /^(.+) each pay (\w+) in one transaction( that shows no keys)?$/,
  async function (list, recipient, hidden) {
    const chain = await this.chain();
    const signers = list.split(/, | and /);
    await this.send(
      signers,
      signers.map((name) => payment(chain, name, recipient)),
      hidden ? { edit: ({ authInfo }) => authInfo.signerInfos.map((info) => delete info.publicKey) } : {},
    );
  },
);

const excessive = (chain, name) =>
  chain.transfer(chain.address(name), chain.address("bob"), `${10n ** 20n}uxrn`);

When("{word} sends a payment followed by one beyond her balance", async function (sender) {
  const chain = await this.chain();
  await this.send(sender, [payment(chain, sender), excessive(chain, sender)]);
});

When("a funded ed25519 account pays bob", async function () {
  const chain = await this.chain();
  const pair = ed25519FromSeed(sha256("an ed25519 account"));
  const key = { kind: "ed25519", bytes: pair.publicKey };
  const address = addressOf(key, chain.prefix);
  await chain.send("alice", chain.transfer(chain.address("alice"), address, "5uxrn"));
  const edit = ({ authInfo }) =>
    Object.assign(authInfo.signerInfos[0], { publicKey: packPublicKey(key), sequence: 0n });
  const raw = fromBinary(
    TxRawSchema,
    await chain.sign("alice", chain.transfer(address, chain.address("bob"), "1uxrn"), { edit }),
  );
  const signature = pair.sign(
    directSignBytes(raw, { ...(await chain.account(address)), chainId: chain.chainId }),
  );
  this.result = await chain.broadcast(toBinary(TxRawSchema, { ...raw, signatures: [signature] }));
});

async function broadcastTogether(chain, transactions) {
  const calls = transactions.map((bytes, id) => ({
    jsonrpc: "2.0",
    id,
    method: "broadcast_tx_sync",
    params: { tx: toBase64(bytes) },
  }));
  const response = await fetch(chain.rpc, { method: "POST", body: JSON.stringify(calls) });
  return (await response.json()).map(({ result }) => result);
}

When("{int} payments arrive in one batch, of which number {int} is forged", async function (count, forged) {
  const chain = await this.chain();
  const transactions = [];
  for (let index = 0; index < count; index++) {
    const options = {
      sequence: index > forged ? index - 1 : index,
      ...(index === forged && { accountNumber: 9 }),
    };
    transactions.push(await chain.sign("alice", payment(chain, "alice"), options));
  }
  this.batch = { forged, answers: await broadcastTogether(chain, transactions) };
});

Then("exactly that one is refused with {string}", function (error) {
  const refused = this.batch.answers.flatMap(({ code, codespace }, index) =>
    code ? [[index, `${codespace}/${code}`]] : [],
  );
  assert.deepEqual(refused, [[this.batch.forged, error]]);
});

When("{word} sends {int} payments of {int} gas in one batch", async function (sender, count, gas) {
  const chain = await this.chain();
  const signing = Array.from({ length: count }, (_, sequence) =>
    chain.sign(sender, payment(chain, sender), { gas, sequence }),
  );
  this.batch = { answers: await broadcastTogether(chain, await Promise.all(signing)) };
});

Then("they succeed in order, at most {int} in a block", async function (most) {
  const chain = await this.chain();
  const find = ({ hash }) => eventually(() => chain.call("tx", { hash: toBase64(Buffer.from(hash, "hex")) }));
  const found = await Promise.all(this.batch.answers.map(find));
  assert.deepEqual(
    found.filter(({ tx_result, index }) => tx_result.code !== 0 || index >= most),
    [],
  );
  const heights = found.map(({ height }) => Number(height));
  assert.deepEqual(
    heights,
    heights.toSorted((left, right) => left - right),
  );
});

async function signForTrio(world, signers, options) {
  const chain = await world.chain();
  const account = multisigAccount(["bob", "carol", "dave"], 2, chain.prefix);
  await chain.send("alice", chain.transfer(chain.address("alice"), account.address, "5uxrn"));
  const message = chain.transfer(account.address, chain.address("alice"), "1uxrn");
  world.result = await chain.broadcast(await signAsMultisig(chain, account, signers, message, options));
}

When("only {word} signs for the 2-of-3 multisig of bob, carol and dave", function (signer) {
  return signForTrio(this, [signer]);
});

When(
  "{word}, and {word} in {word}'s place, sign for the 2-of-3 multisig of bob, carol and dave",
  function (signer, forger, member) {
    return signForTrio(this, [signer, member], { forger });
  },
);

async function simulate(world, sender, message) {
  const chain = await world.chain();
  const raw = fromBinary(TxRawSchema, await chain.sign(sender, message, { gas: 0 }));
  const txBytes = toBinary(TxRawSchema, { ...raw, signatures: [new Uint8Array()] });
  const { input, output } = Service.method.simulate;
  const data = toHex(toBinary(input, { $typeName: input.typeName, txBytes }));
  const { response } = await chain.call("abci_query", { path: "/cosmos.tx.v1beta1.Service/Simulate", data });
  world.answer = {
    log: response.log,
    gas: fromBinary(output, Buffer.from(response.value ?? "", "base64")).gasInfo?.gasUsed,
  };
}

When("{word} simulates a payment without a signature", async function (sender) {
  await simulate(this, sender, payment(await this.chain(), sender));
});

When("{word} simulates a payment beyond her balance", async function (sender) {
  await simulate(this, sender, excessive(await this.chain(), sender));
});

Then("the estimate is within a tenth of what the payment then uses", async function () {
  const chain = await this.chain();
  const { gasUsed } = await chain.send("alice", payment(chain, "alice"));
  assert.ok(
    Math.abs(Number(this.answer.gas) - gasUsed) < gasUsed / 10,
    `${this.answer.gas} against ${gasUsed}`,
  );
});

Given("the next transaction is non-atomic", function () {
  this.next.body = { ...this.next.body, extensionOptions: [{ typeUrl: "/weft.tx.v1.NonAtomic" }] };
});

async function sendUnordered(world, sender) {
  const body = {
    unordered: true,
    timeoutTimestamp: { seconds: world.timeout },
    memo: `${world.result?.hash}`,
  };
  await world.send(sender, payment(await world.chain(), sender), { body });
}

When("{word} sends an unordered payment that expires in {int} seconds", function (sender, seconds) {
  this.timeout = BigInt(Math.floor(Date.now() / 1000) + seconds);
  return sendUnordered(this, sender);
});

When("{word} sends another with the same timeout", function (sender) {
  return sendUnordered(this, sender);
});

Then(/^its nonce is (not )?in the store$/, async function (absent) {
  const time = (this.timeout * 10n ** 9n + 2n ** 63n).toString(16);
  const signer = Buffer.from(addressOfKey(actorKeys("alice").publicKey), "latin1").toString("hex");
  const { response } = await (await this.chain()).call("abci_query", {
    path: "/store/acc/subspace",
    data: "5a",
  });
  assert.equal(
    Buffer.from(response.value ?? "", "base64")
      .toString("hex")
      .includes(`5a${time}${signer}`),
    !absent,
  );
});
