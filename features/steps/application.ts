import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { ChainError, defineModule, implement, packAny, State } from "weft-ledger";
import { addressOfKey } from "../../src/crypto/public-keys.ts";
import { Msg, MsgSendSchema } from "../../src/generated/cosmos/bank/v1beta1/tx_pb.ts";
import { actorKeys } from "../support/actors.ts";
import { assertContains } from "../support/matching.ts";

const addressBytes = (name) => addressOfKey(actorKeys(name).publicKey);

function memoActions(context, dispatcher) {
  const send = (from) =>
    packAny(MsgSendSchema, {
      fromAddress: context.bech32(addressBytes(from)),
      toAddress: context.bech32(addressBytes("carol")),
      amount: [{ denom: "uxrn", amount: "1" }],
    });
  const recurse = () => recurse() + 1;
  const fail = (text) => () => assert.fail(new Error(text));
  return {
    "throw something else": fail("something else"),
    "throw a known thing": fail("known"),
    "throw a grave thing": fail("grave"),
    "recurse for ever": recurse,
    "pay from its own address": () => dispatcher.dispatch(context, send("owned"), addressBytes("owned")),
    "vouch for bob": () => dispatcher.dispatch(context, send("bob"), addressBytes("bob")),
    "pay from bob in its own name": () => dispatcher.dispatch(context, send("bob"), addressBytes("owned")),
    "send an unknown message": () =>
      dispatcher.dispatch(context, { typeUrl: "/no.such.Msg" }, addressBytes("owned")),
    "open the bank's store by name": () => context.store(new State("bank")),
    "ask a safe query": () =>
      dispatcher.query(context, "/cosmos.bank.v1beta1.Query/Params", new Uint8Array()),
    "ask a query that is not safe": () =>
      dispatcher.query(context, "/cosmos.consensus.v1.Query/Params", new Uint8Array()),
  };
}

const memoModule = defineModule({
  name: "memo",
  create: ({ dispatcher }) => ({
    owns: (_, address) => address === addressBytes("owned"),
    ante: [
      {
        stage: "last",
        run: (context, { body }) =>
          context.mode === "finalize" && memoActions(context, dispatcher)[body.memo]?.(),
      },
    ],
  }),
});

Given("the chain has a module that acts on memos", function () {
  this.options.modules.push(memoModule);
  this.options.recoveryHandlers = [
    (thrown) => (thrown.message === "grave" ? assert.fail(thrown) : undefined),
    (thrown) =>
      thrown.message === "known"
        ? new ChainError({ codespace: "memo", code: 7, description: "known" })
        : undefined,
  ];
});

Then("the node stops with {string}", async function (cause) {
  await assert.rejects(this.devnet.stopped, (error) => assertContains(error.message, cause) ?? true);
});

Then("the node does not start, because of {string}", async function (cause) {
  await assert.rejects(
    this.chain(),
    (error) => assertContains(error.message, cause) ?? error.name === "UserError",
  );
});

Then("a chain whose added module also handles MsgSend does not start", async function () {
  const handlers = Object.fromEntries(Msg.methods.map(({ localName }) => [localName, () => ({})]));
  const rival = defineModule({ name: "rival", create: () => ({ services: [implement(Msg, handlers)] }) });
  await assert.rejects(this.startChain({ modules: [rival] }), /MsgSend has two handlers/);
});

When("the path {string} is asked with {string}", async function (path, data) {
  this.rawAnswer = (await (await this.chain()).call("abci_query", { path, data })).response;
});

Then("the raw answer matches {string}", function (pattern) {
  assert.match(Buffer.from(this.rawAnswer.value, "base64").toString("latin1"), new RegExp(pattern, "s"));
});

Then("the raw answer fails with {string}", function (error) {
  assert.equal(`${this.rawAnswer.codespace}/${this.rawAnswer.code}`, error, this.rawAnswer.log);
});

/** Checks the bank store's root against the next header, and gives what checks a key against that root. */
async function proveBalance(world, height, name, denom) {
  const { ics23, iavlSpec, tendermintSpec, calculateExistenceRoot, verifyMembership, verifyNonMembership } =
    await import("@confio/ics23");
  const chain = await world.chain();
  const key = Buffer.from(`\x02\x14${addressBytes(name)}${denom}`, "latin1");
  const query = { path: "/store/bank/key", data: key.toString("hex"), height: `${height}`, prove: true };
  const { ops } = (await chain.call("abci_query", query)).response.proofOps;
  assert.deepEqual(
    ops.map(({ type }) => type),
    ["ics23:iavl", "ics23:simple"],
  );
  const [inner, outer] = ops.map(({ data }) => ics23.CommitmentProof.decode(Buffer.from(data, "base64")));
  const root = calculateExistenceRoot(inner.exist ?? inner.nonexist.left ?? inner.nonexist.right);
  const { header } = await chain.call("header", { height: `${height + 1}` });
  assert.ok(
    verifyMembership(outer, tendermintSpec, Buffer.from(header.app_hash, "hex"), Buffer.from("bank"), root),
  );
  return {
    holds: (amount) => verifyMembership(inner, iavlSpec, root, key, Buffer.from(amount)),
    holdsNothing: () => verifyNonMembership(inner, iavlSpec, root, key),
  };
}

Then(
  "the proof at height {int} shows that {word} holds {string} in {word}, and no other amount",
  async function (height, name, amount, denom) {
    const { holds } = await proveBalance(this, height, name, denom);
    assert.deepEqual([holds(amount), holds(`${amount}0`)], [true, false]);
  },
);

Then(
  "the proof at height {int} shows that {word} holds nothing in {word}",
  async function (height, name, denom) {
    assert.ok((await proveBalance(this, height, name, denom)).holdsNothing());
  },
);
