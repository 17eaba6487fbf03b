// The same transactions, valid and not, go to wasmd and to Weft, which must treat them alike.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { startDevnet } from "weft-ledger/testing";
import { moduleAddress } from "../../features/support/actors.ts";
import { ChainClient } from "../../features/support/client.ts";
import { multisigAccount, signAsMultisig } from "../../features/support/multisig.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { TxRawSchema } from "../../src/generated/cosmos/tx/v1beta1/tx_pb.ts";
import { retry } from "./programs.ts";
import { startWasmd, wasmdIdentity } from "./wasmd.ts";

const gasTolerance = 0.05;
let wasmd;
let devnet;
let chains;
let widestGap = 0;

before(async () => {
  const editGenesis = (document) => {
    document.consensus.params.block.max_gas = "1000000000";
  };
  [wasmd, devnet] = await Promise.all([startWasmd({ editGenesis }), startDevnet(wasmdIdentity)]);
  chains = [new ChainClient({ ...wasmd, registry: devnet.registry }), new ChainClient(devnet)];
  await retry(() => chains[0].balance(chains[0].address("alice")));
});

after(async () => {
  console.log(`the widest gap in gas was ${(widestGap * 100).toFixed(2)}%`);
  await Promise.all([wasmd?.stop(), devnet?.stop()]);
});

const fee = "500stake";
const coins = (amount, denom = "stake") => [{ denom, amount: `${amount}` }];
const send = (chain, from = "alice", to = "bob", changes = {}) => ({
  ...chain.transfer(chain.address(from), chain.address(to), "7stake"),
  ...changes,
});
const pay = (options, changes) => (chain) =>
  chain.sign("alice", send(chain, "alice", "bob", changes), { fee, ...options });
const edited = (change) => async (chain) => {
  const raw = fromBinary(TxRawSchema, await pay({ body: { memo: `${change}`.slice(0, 200) } })(chain));
  return toBinary(TxRawSchema, create(TxRawSchema, { ...raw, ...change(raw) }));
};
const multiSend = (inputs, outputs) => (chain) => {
  const entries = (list) =>
    list.map(([name, amount]) => ({ address: chain.address(name), coins: coins(amount) }));
  const message = {
    "@type": "/cosmos.bank.v1beta1.MsgMultiSend",
    inputs: entries(inputs),
    outputs: entries(outputs),
  };
  return chain.sign(inputs.length > 0 ? inputs.map(([name]) => name) : "alice", message, { fee });
};
const vest = (type, to, fields, options) => (chain) =>
  chain.sign(
    "alice",
    {
      "@type": `/cosmos.vesting.v1beta1.${type}`,
      from_address: chain.address("alice"),
      to_address: chain.address(to),
      ...fields,
    },
    { fee, ...options },
  );
const trio = ["bob", "carol", "dave"];
const multisig = (signers, options) => (chain) => {
  const account = multisigAccount(trio, 2, chain.prefix);
  return signAsMultisig(
    chain,
    account,
    signers,
    chain.transfer(account.address, chain.address("alice"), "3stake"),
    options,
  );
};
const periods = [1, 2].map((length) => ({ length: `${length * 1000}`, amount: coins(length) }));
const appended = (bytes, ...more) => Buffer.concat([bytes, Buffer.from(more)]);

/** Each gives the transaction's bytes for a chain. They run in order, on both chains. */
const cases = {
  "a first send": pay(),
  "a later send": pay(),
  "a send without a fee": pay({ fee: "" }),
  "a send with a memo": pay({ body: { memo: "rent" } }),
  "a send to a new account": (chain) => chain.sign("alice", send(chain, "alice", "newcomer"), { fee }),
  "a send of the whole balance": (chain) => chain.sign("newcomer", send(chain, "newcomer", "alice")),
  "a send to oneself": (chain) => chain.sign("alice", send(chain, "alice", "alice"), { fee }),
  "two sends": (chain) => chain.sign("alice", [send(chain), send(chain, "alice", "carol")], { fee }),
  "two signers": (chain) => chain.sign(["alice", "bob"], [send(chain), send(chain, "bob", "carol")], { fee }),
  "a fee payer": (chain) =>
    chain.sign(["alice", "carol"], send(chain), { fee, payer: chain.address("carol") }),
  "amino JSON": pay({ amino: true, body: { memo: "<&> \u2028 é" } }),
  "amino JSON with a timeout height": pay({ amino: true, body: { timeoutHeight: 100_000n } }),
  "a multi-send": multiSend(
    [["alice", 5]],
    [
      ["bob", 2],
      ["another", 3],
    ],
  ),
  "coins for a multisig": (chain) =>
    chain.sign(
      "alice",
      chain.transfer(chain.address("alice"), multisigAccount(trio, 2, chain.prefix).address, "900stake"),
    ),
  "a multisig": multisig(["bob", "dave"]),
  "a multisig below its threshold": multisig(["carol"]),
  "continuous vesting": vest("MsgCreateVestingAccount", "continuous", {
    amount: coins(9),
    end_time: "2100000000",
  }),
  "delayed vesting": vest(
    "MsgCreateVestingAccount",
    "delayed",
    { amount: coins(9), end_time: "2100000000", delayed: true },
    { amino: true },
  ),
  "periodic vesting": vest(
    "MsgCreatePeriodicVestingAccount",
    "periodic",
    { start_time: "2100000000", vesting_periods: periods },
    { amino: true },
  ),
  "a permanent lock": vest(
    "MsgCreatePermanentLockedAccount",
    "locked",
    { amount: coins(9) },
    { amino: true },
  ),
  "a send of locked coins": (chain) => chain.sign("delayed", send(chain, "delayed")),
  "vesting for an existing account": vest("MsgCreateVestingAccount", "bob", {
    amount: coins(9),
    end_time: "2100000000",
  }),
  "vesting without an end": vest("MsgCreateVestingAccount", "endless", { amount: coins(9) }),
  "vesting without periods": vest("MsgCreatePeriodicVestingAccount", "empty", { start_time: "2100000000" }),

  "more than the balance": pay({}, { amount: coins(10n ** 20n) }),
  "a denom that nobody has": pay({}, { amount: coins(1, "nothing") }),
  "a zero amount": pay({}, { amount: coins(0) }),
  "a negative amount": pay({}, { amount: coins(-1) }),
  "no coins": pay({}, { amount: [] }),
  "unsorted coins": pay({}, { amount: [...coins(1), ...coins(1, "abc")] }),
  "an invalid denom": pay({}, { amount: coins(1, "1x") }),
  "an amount that is no number": (chain) =>
    pay({ edit: ({ body }) => body.messages[0].value.set([120], body.messages[0].value.length - 1) })(chain),
  "a foreign recipient": pay({}, { to_address: encodeBech32("cosmos", new Uint8Array(20)) }),
  "an empty recipient": pay({}, { to_address: "" }),
  "a foreign sender": pay({}, { from_address: encodeBech32("cosmos", new Uint8Array(20)) }),
  "an empty sender": pay({}, { from_address: "" }),
  "a module as recipient": pay({}, { to_address: moduleAddress("fee_collector", "wasm") }),
  "a second message that fails": (chain) =>
    chain.sign("alice", [send(chain), send(chain, "alice", "bob", { amount: coins(0) })], { fee }),
  "a multi-send whose sums differ": multiSend([["alice", 5]], [["bob", 4]]),
  "a multi-send with two inputs": multiSend(
    [
      ["alice", 1],
      ["bob", 1],
    ],
    [["carol", 2]],
  ),
  "a multi-send without outputs": multiSend([["alice", 1]], []),
  "a multi-send without inputs": multiSend([], [["bob", 1]]),
  "parameters from a stranger": (chain) =>
    chain.sign(
      "alice",
      { "@type": "/cosmos.bank.v1beta1.MsgUpdateParams", authority: chain.address("alice"), params: {} },
      { fee },
    ),

  "a used sequence": pay({ sequence: 0, body: { memo: "again" } }),
  "a future sequence": pay({ sequence: 999 }),
  "another chain id": pay({ chainId: "other" }),
  "another account number": pay({ accountNumber: 999 }),
  "another's key": (chain) => chain.sign("bob", send(chain), { fee }),
  "a signer without an account": (chain) => chain.sign("stranger", send(chain, "stranger")),
  "a missing second signer": (chain) => chain.sign("alice", [send(chain), send(chain, "bob")], { fee }),
  "a signer too many": (chain) => chain.sign(["alice", "bob"], send(chain), { fee }),
  "eight signers": (chain) => {
    const names = ["alice", "bob", "carol", "dave", "erin", "frank", "grace", "heidi"];
    return chain.sign(
      names,
      names.map((name) => send(chain, name)),
      { fee },
    );
  },
  "sign mode zero": pay({
    edit: ({ authInfo }) => Object.assign(authInfo.signerInfos[0].modeInfo.sum.value, { mode: 0 }),
  }),
  "no signature": edited(() => ({ signatures: [] })),
  "no signature and no signer": async (chain) => chain.sign([], send(chain), { fee }),
  "an empty signature": edited(() => ({ signatures: [new Uint8Array()] })),
  "a changed signature": edited(() => ({ signatures: [new Uint8Array(64).fill(7)] })),
  "a signature too many": edited(({ signatures }) => ({ signatures: [...signatures, ...signatures] })),
  "a fee beyond the balance": pay({ fee: `${10n ** 20n}stake` }),
  "a fee in a denom that nobody has": pay({ fee: "5nothing" }),
  "a negative fee": pay({ edit: ({ authInfo }) => Object.assign(authInfo.fee.amount[0], { amount: "-1" }) }),
  "a fee of zero": pay({ edit: ({ authInfo }) => Object.assign(authInfo.fee.amount[0], { amount: "0" }) }),
  "a fee granter": (chain) => pay({ granter: chain.address("bob") })(chain),
  "a fee payer who did not sign": (chain) => pay({ payer: chain.address("bob") })(chain),
  "a fee payer that is no address": pay({ payer: "nobody" }),
  "no gas": pay({ gas: 0 }),
  "too little gas for the ante steps": pay({ gas: 20_000 }),
  "too little gas for the message": pay({ gas: 60_000 }),
  "more gas than a block holds": pay({ gas: 2_000_000_000 }),
  "a long memo": pay({ body: { memo: "é".repeat(129) } }),
  "a timeout height that has passed": pay({ body: { timeoutHeight: 1n } }),
  "a timeout that has passed": pay({ body: { timeoutTimestamp: { seconds: 1000n } } }),
  "no messages": (chain) => chain.sign("alice", [], { fee }),
  "an unknown message": (chain) =>
    chain.sign("alice", { typeUrl: "/no.such.Msg", value: new Uint8Array() }, { fee }),
  "a type that is no message": (chain) =>
    chain.sign("alice", { "@type": "/cosmos.bank.v1beta1.Params" }, { fee }),
  "an unknown extension option": pay({ body: { extensionOptions: [{ typeUrl: "/no.such.Option" }] } }),
  "an unknown field in the body": edited(({ bodyBytes }) => ({ bodyBytes: appended(bodyBytes, 0x78, 1) })),
  "an unknown field in the auth info": edited(({ authInfoBytes }) => ({
    authInfoBytes: appended(authInfoBytes, 0x78, 1),
  })),
  "an unknown field at the end": async (chain) => appended(await pay()(chain), 0x22, 0),
  "a transaction cut short": async (chain) => (await pay()(chain)).slice(0, -5),
  garbage: async () => Buffer.from("not a transaction"),
};

/** Signatures differ where account numbers do. */
const shapeOf = ({ stage, error, events }) => ({
  stage,
  error,
  events: events.map(({ type, attributes }) =>
    [
      type,
      ...attributes.map(({ key, value }) => `${key}=${key === "signature" ? value.length : value}`),
    ].join(" "),
  ),
});

for (const [name, transaction] of Object.entries(cases)) {
  test(name, async () => {
    const [theirs, ours] = await Promise.all(
      chains.map(async (chain) => chain.broadcast(await transaction(chain))),
    );
    assert.deepEqual(
      shapeOf(ours),
      shapeOf(theirs),
      `wasmd: ${theirs.error} ${theirs.log}\nWeft: ${ours.error} ${ours.log}`,
    );
    assert.deepEqual(ours.responses, theirs.responses);
    if (ours.stage !== "block") return;
    const gap = Math.abs(ours.gasUsed - theirs.gasUsed) / theirs.gasUsed;
    widestGap = Math.max(widestGap, gap);
    assert.ok(gap <= gasTolerance, `wasmd used ${theirs.gasUsed} gas and Weft ${ours.gasUsed}`);
  });
}
