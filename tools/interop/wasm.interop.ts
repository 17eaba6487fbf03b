// Sends wasmd and Weft the same contract calls, and compares all that a client or a contract can see.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { startDevnet } from "weft-ledger/testing";
import { ChainClient } from "../../features/support/client.ts";
import { wasmQuery, wasmType, withBase64 } from "../../features/support/contracts.ts";
import { launchWeft } from "../../features/support/processes.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { hostCaller, puppet, realContract, withMigrateVersion } from "../../src/vm/fixtures/contracts.ts";
import { hostCases } from "../../src/vm/fixtures/host-cases.ts";
import { goModuleFolder } from "./peers.ts";
import { retry } from "./programs.ts";
import { startWasmd, wasmdIdentity } from "./wasmd.ts";

let wasmd: Awaited<ReturnType<typeof startWasmd>>;
let devnet: Awaited<ReturnType<typeof startDevnet>>;
let chains: ChainClient[];
let alice: string;
let bob: string;
const gaps: { gap: number; title: string }[] = [];

before(async () => {
  [wasmd, devnet] = await Promise.all([startWasmd({ blockTime: "50ms" }), startDevnet(wasmdIdentity)]);
  chains = [new ChainClient({ ...wasmd, registry: devnet.registry }), new ChainClient(devnet)];
  [alice, bob] = ["alice", "bob"].map((name) => chains[0].address(name));
  await retry(() => chains[0].balance(alice));
  // Heights with as many digits on both, since contracts pay for the environment by the byte.
  await chains[1].call("dev_mine", { blocks: `${await chains[0].height()}` });
});

after(async () => {
  const [widest] = gaps.sort((left, right) => right.gap - left.gap);
  const median = gaps[gaps.length >> 1];
  const percent = ({ gap }) => `${(gap * 100).toFixed(3)}%`;
  console.log(
    `gas over ${gaps.length} transactions: median gap ${percent(median)}, widest ${percent(widest)} (${widest.title})`,
  );
  await Promise.all([wasmd?.stop(), devnet?.stop()]);
});

const coins = (amount) => [{ denom: "stake", amount: `${amount}` }];
const plainEvents = (events) =>
  events.map(({ type, attributes }) => [type, ...attributes.map(({ key, value }) => `${key}=${value}`)]);

/** Sends messages to both, holds the results against each other, and gives Weft's. */
async function both(messages, gas = 20_000_000, amino = false) {
  const list = (typeof messages[0] === "string" ? [messages] : messages).map(([type, fields]) => ({
    "@type": wasmType(type),
    sender: alice,
    ...withBase64(fields),
  }));
  const title = JSON.stringify(list.map(({ sender, contract, wasm_byte_code, ...rest }) => rest)).slice(
    0,
    300,
  );
  const results = await Promise.all(
    chains.map((chain) => chain.trySend("alice", list, { gas, amino, fee: "500stake" })),
  );
  const [theirs, ours] = results.map(({ error, stage, responses, events }) => ({
    error,
    stage,
    responses,
    events: stage === "check" ? [] : plainEvents(events).filter(([type]) => type !== "tx"),
  }));
  assert.deepEqual(
    ours,
    theirs,
    `${title}\nwasmd: ${JSON.stringify(theirs)} ${results[0].log}\nWeft: ${JSON.stringify(ours)} ${results[1].log}`,
  );
  if (ours.stage === "block") {
    const gap = Math.abs(results[1].gasUsed / results[0].gasUsed - 1);
    gaps.push({ gap, title });
    if (process.env.WEFT_TEST_LOG)
      console.log(results[0].gasUsed, results[1].gasUsed - results[0].gasUsed, ours.error, title);
    assert.ok(gap <= 0.03, `${title}: ${results[1].gasUsed} gas, and ${results[0].gasUsed} on wasmd`);
    await retry(async () => {
      const { response } = await chains[0].call("abci_info", {});
      assert.ok(Number(response.last_block_height) >= results[0].height);
    });
  }
  return results[1];
}

const storing = (code) => ["MsgStoreCode", { wasm_byte_code: toBase64(gzipSync(code)) }];
const store = async (code) => (await both(storing(code))).responses[0].code_id;
const execute = (contract, msg, fields = {}, gas = undefined) =>
  both(["MsgExecuteContract", { contract, msg, ...fields }], gas);

async function deploy(code, msg, fields = {}) {
  const code_id = typeof code === "string" ? code : await store(code);
  const { error, log, responses } = await both([
    "MsgInstantiateContract",
    { code_id, label: "a label", admin: alice, msg, ...fields },
  ]);
  assert.equal(error, undefined, log);
  return responses[0].address;
}

/** The puppet's "env" holds heights, times and hashes, which differ. */
async function sameState(address) {
  const states = await Promise.all(
    chains.map((chain) => chain.query(wasmQuery("AllContractState"), { address })),
  );
  const [theirs, ours] = states.map(({ models }) =>
    models
      .filter(({ key }) => key !== "656E76")
      .map(({ key, value }) => [key, Buffer.from(value, "base64").toString("latin1")]),
  );
  assert.deepEqual(ours, theirs);
}

async function sameAnswer(address, query_data) {
  const answers = await Promise.all(
    chains.map((chain) => chain.tryQuery(wasmQuery("SmartContractState"), { address, query_data })),
  );
  const [theirs, ours] = answers.map(({ json, error }) => ({ json, error }));
  assert.deepEqual(ours, theirs, JSON.stringify(answers));
  return ours;
}

const wasmvmContract = (name) =>
  readFileSync(join(goModuleFolder("wasmd", "github.com/CosmWasm/wasmvm/v3"), "testdata", `${name}.wasm`));
const wasmdContract = (name) =>
  readFileSync(
    join(goModuleFolder("wasmd", "github.com/CosmWasm/wasmd"), "x/wasm/keeper/testdata", `${name}.wasm`),
  );
const calling = (contract_addr, message, funds = []) => ({
  wasm: { execute: { contract_addr, msg: { base64: message }, funds } },
});

test("cw20 and cw3, and the import of a contract", async () => {
  const voters = [{ addr: alice, weight: 1 }];
  const threshold = { absolute_count: { weight: 1 } };
  const multisig = await deploy(realContract("cw3-fixed-multisig"), {
    voters,
    threshold,
    max_voting_period: { height: 9999 },
  });
  const code_id = await store(realContract("cw20-base"));
  const initial_balances = [alice, multisig].map((address) => ({ address, amount: "100" }));
  const msg = { name: "Seed", symbol: "SEED", decimals: 0, initial_balances };
  const token = await deploy(code_id, msg);
  for (const fix_msg of [false, true, true])
    await both(["MsgInstantiateContract2", { code_id, label: "b", msg, salt: "AQ==", fix_msg }]);
  for (const [recipient, amount] of [
    [bob, "7"],
    [bob, "700"],
    [bob.toUpperCase(), "1"],
    ["nobody", "1"],
  ]) {
    await execute(token, { transfer: { recipient, amount } });
  }
  await execute(token, { unknown: {} });
  await execute(multisig, {
    propose: {
      title: "a",
      description: "b",
      msgs: [calling(token, { transfer: { recipient: bob, amount: "9" } })],
    },
  });
  await execute(multisig, { execute: { proposal_id: 1 } });
  await both(["MsgMigrateContract", { contract: token, code_id, msg: {} }]);
  await sameState(token);
  assert.equal((await sameAnswer(token, { all_accounts: {} })).json.data.accounts.length, 3);
  await sameAnswer(token, { unknown: {} });

  const copy = await startDevnet(wasmdIdentity);
  try {
    const { code, output } = await launchWeft(
      ["dev", "import-contract", token, "--from", wasmd.rpc, "--node", copy.rpc],
      {},
    ).finished;
    assert.equal(code, 0, output);
    const balance = await new ChainClient(copy).query(wasmQuery("SmartContractState"), {
      address: token,
      query_data: { balance: { address: bob } },
    });
    assert.deepEqual(balance.data, { balance: "16" });
  } finally {
    await copy.stop();
  }
});

test("submessages, replies, events and queries, byte for byte", async () => {
  const code_id = await store(puppet());
  const one = await deploy(code_id, { ok: {} }, { funds: coins(100) });
  const two = await deploy(code_id, { ok: { data: "AQ==" } });
  const attributes = [
    { key: " z", value: "<é\u2028> " },
    { key: "A", value: "" },
  ];
  const pay = (amount) => ({ bank: { send: { to_address: bob, amount } } });
  const send = chains[1].pack(chains[1].transfer(one, bob, "1stake"));
  const nested = (reply_on, message) =>
    calling(two, { ok: { messages: [{ reply_on, msg: calling(one, message) }] } });
  const messages = [
    calling(two, { ok: { data: "Ag==", attributes, events: [{ type: "sown", attributes }] } }, coins(1)),
    ...[{ error: "no" }, { loop: 0 }, { unreachable: 0 }, { miss: 0 }, { pointer: 0 }, { ok: null }].map(
      (deed) => calling(two, deed),
    ),
    calling(two, { ok: { attributes: [{ key: "_a", value: "" }] } }),
    calling(bob, {}),
    calling("nobody", {}),
    nested("never", { error: "deep" }),
    nested("always", { error: "deep" }),
    {
      wasm: {
        instantiate: {
          code_id: Number(code_id),
          label: "made",
          msg: { base64: { ok: {} } },
          funds: coins(1),
        },
      },
    },
    { wasm: { instantiate: { code_id: Number(code_id), label: "made", msg: { base64: { error: "no" } } } } },
    { wasm: { clear_admin: { contract_addr: two } } },
    ...[[...coins(1), ...coins(2)], [], coins(0), coins(999), [{ denom: "!", amount: "1" }]].map(pay),
    { bank: { burn: { amount: coins(2) } } },
    { any: { type_url: send.typeUrl, value: toBase64(send.value) } },
    { any: { type_url: "/no.such.Msg", value: "" } },
    { custom: {} },
  ];
  for (const msg of messages) {
    await execute(one, {
      ok: { messages: [{ id: 7, reply_on: "always", payload: "AQ==", gas_limit: 400_000, msg }] },
    });
    await sameState(one);
  }

  const contract_addr = two;
  const queries = [
    { bank: { balance: { address: one, denom: "stake" } } },
    { bank: { all_balances: { address: one } } },
    { bank: { balance: { address: "nobody", denom: "stake" } } },
    { bank: { denom_metadata: { denom: "none" } } },
    ...[{ ok: "NDI=" }, { error: "no" }, { store: 1 }].map((base64) => ({
      wasm: { smart: { contract_addr, msg: { base64 } } },
    })),
    { wasm: { smart: { contract_addr: bob, msg: "e30=" } } },
    ...["info", "none"].map((base64) => ({ wasm: { raw: { contract_addr, key: { base64 } } } })),
    { wasm: { raw_range: { contract_addr, start: { base64: "f" }, limit: 1, order: "ascending" } } },
    { wasm: { contract_info: { contract_addr } } },
    ...[Number(code_id), 999].map((id) => ({ wasm: { code_info: { code_id: id } } })),
    { staking: { bonded_denom: {} } },
    { custom: {} },
  ];
  for (const ask of queries) {
    await execute(one, { ask });
    await sameState(one);
  }

  for (const deed of ["taint", "grow", "taint", "float", "huge"]) await execute(one, { [deed]: 0 });
  await sameState(one);
  await execute(one, { loop: 0 }, {}, 300_000);
  await execute(one, { store: { wasm: { smart: { contract_addr: one, msg: { base64: { dive: 0 } } } } } });
  await execute(one, { dive: 0 });
  await sameState(one);
  await execute(one, {
    store: { ok: { messages: [{ reply_on: "never", msg: calling(one, { call: 0 }) }] } },
  });
  assert.equal((await execute(one, { call: 0 })).error, "wasm/30");

  const versioned = await store(withMigrateVersion(puppet(), "7"));
  for (const msg of [{ error: "no" }, { ok: {} }, { error: "skipped" }])
    await both(["MsgMigrateContract", { contract: one, code_id: versioned, msg }]);
  await both([
    ["MsgUpdateContractLabel", { contract: one, new_label: "new" }],
    ["MsgUpdateAdmin", { contract: one, new_admin: bob }],
    ["MsgClearAdmin", { contract: two }],
    [
      "MsgUpdateInstantiateConfig",
      { code_id, new_instantiate_permission: { permission: 4, addresses: [bob] } },
    ],
  ]);
  await both(["MsgClearAdmin", { contract: one }]);
  for (const label of ["a", " a", ""]) await both(["MsgInstantiateContract", { code_id, label, msg: {} }]);
  const signed = await both(storing(puppet()), undefined, true);
  assert.equal(signed.error, undefined, signed.log);
  await both(storing(puppet().subarray(0, 500)));
  await both(storing(puppet("(func (memory.fill (i32.const 0) (i32.const 0) (i32.const 0)))")));
  await both(storing(new Uint8Array(900_000)));
});

test("every curve function, with its edge cases", async () => {
  const codes = await both(hostCases.map(({ name, values }) => storing(hostCaller(name, values))));
  const made = await both(
    codes.responses.map(({ code_id }) => ["MsgInstantiateContract", { code_id, label: "curve", msg: {} }]),
  );
  assert.equal(made.responses.length, hostCases.length, made.log);
  for (const [index, { address }] of made.responses.entries()) {
    await sameState(address).catch((error) => assert.fail(`${hostCases[index].title}: ${error.message}`));
  }
});

test("CosmWasm's cyberpunk, queue and floaty", async () => {
  const cyberpunk = await deploy(wasmvmContract("cyberpunk"), {});
  for (const deed of [
    "cpu_loop",
    "storage_loop",
    "memory_loop",
    "message_loop",
    "panic",
    "unreachable",
    "debug",
    "noop",
  ]) {
    await execute(cyberpunk, { [deed]: {} }, {}, 600_000);
  }
  for (const pages of [100, 600]) await execute(cyberpunk, { allocate_large_memory: { pages } });
  await execute(cyberpunk, { argon2: { mem_cost: 256, time_cost: 5 } });

  const queue = await deploy(wasmvmContract("queue"), {});
  for (const msg of [
    { enqueue: { value: 3 } },
    { enqueue: { value: 40 } },
    { enqueue: { value: 5 } },
    { dequeue: {} },
  ])
    await execute(queue, msg);
  await sameState(queue);
  for (const query of ["count", "sum", "reducer", "list"])
    assert.ok((await sameAnswer(queue, { [query]: {} })).json);

  const floaty = await deploy(wasmvmContract("floaty_2.0"), {});
  for (const instruction of (await sameAnswer(floaty, { instructions: {} })).json.data) {
    for (let seed = 0; seed < 6; seed++) {
      const { json } = await chains[0].tryQuery(wasmQuery("SmartContractState"), {
        address: floaty,
        query_data: { random_args_for: { instruction, seed } },
      });
      await sameAnswer(floaty, { run: { instruction, args: json.data } });
    }
  }
});

test("CosmWasm's hackatom, reflect and replier", async () => {
  const code_id = await store(wasmvmContract("hackatom"));
  const hackatom = await deploy(code_id, { verifier: alice, beneficiary: bob }, { funds: coins(9) });
  await execute(hackatom, { release: { denom: "stake" } });
  await execute(hackatom, { user_errors_in_api_calls: {} });
  for (const depth of [3, 11]) await sameAnswer(hackatom, { recurse: { depth, work: 10 } });
  await both([
    "MsgMigrateContract",
    { contract: hackatom, code_id: await store(wasmdContract("hackatom_420")), msg: { verifier: bob } },
  ]);
  await sameState(hackatom);

  const reflect = await deploy(wasmvmContract("reflect"), {}, { funds: coins(9) });
  const msgs = [calling(hackatom, { panic: {} }), { bank: { send: { to_address: bob, amount: coins(1) } } }];
  await execute(reflect, {
    reflect_sub_msg: { msgs: msgs.map((msg, id) => ({ id, msg, reply_on: "always", payload: "" })) },
  });
  await sameState(reflect);

  const replier = await deploy(wasmdContract("replier"), {});
  const step = (msg_id, messages, changes) => ({
    ...{
      msg_id,
      set_data_in_exec_and_reply: true,
      return_order_in_reply: true,
      exec_error: false,
      reply_error: false,
    },
    ...{ reply_on_never: false, messages, ...changes },
  });
  for (const changes of [{}, { exec_error: true }, { reply_error: true }, { reply_on_never: true }]) {
    await execute(replier, step(1, [step(2, [step(3, [], changes)]), step(4, [])]));
  }
  await sameState(replier);
});
