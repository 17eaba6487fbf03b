// wasmd's own command line drives a Weft chain, Weft's drives wasmd, and both chains' REST answers are compared.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { startDevnet } from "weft-ledger/testing";
import { ChainClient } from "../../features/support/client.ts";
import { developmentMnemonic } from "../../src/chain/development.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { retry, runWeft } from "./programs.ts";
import { runWasmd, startWasmd, wasmdIdentity } from "./wasmd.ts";

const folder = mkdtempSync(join(tmpdir(), "weft-clients-"));
const keyring = ["--keyring-backend", "test"];
const peer = {};
const ours = {};

const wasmd = (line, ...more) => runWasmd([...line.split(" "), ...more, "--home", join(folder, "wasmd")]);

const weft = (line, ...more) =>
  runWeft(...line.split(" "), ...more, ...keyring, "--home", join(folder, "weft"));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const address = (name) => ours.client.address(name);
const signingFor = ({ rpc }) => ["--node", rpc, "--chain-id", wasmdIdentity.chainId, ...keyring];

before(async () => {
  const started = await Promise.all([startWasmd({ blockTime: "500ms" }), startDevnet(wasmdIdentity)]);
  for (const [index, side] of [peer, ours].entries()) {
    Object.assign(side, started[index], {
      client: new ChainClient({ ...started[index], registry: started[1].registry }),
    });
  }
  await retry(() => peer.client.balance(address("alice")));
  const source = saved("mnemonic.txt", developmentMnemonic);
  for (const [index, name] of ["alice", "bob"].entries()) {
    const line = `keys add ${name} --recover --source ${source} --index ${index}`;
    await Promise.all([wasmd(line, ...keyring), weft(line)]);
  }
  // The same send on both chains gives them the same account to compare.
  for (const side of [peer, ours]) {
    side.sent = await side.client.send(
      "judy",
      side.client.transfer(address("judy"), address("zoe"), "7stake"),
      { fee: "5stake" },
    );
  }
  await retry(() => peer.client.call("tx", { hash: toBase64(Buffer.from(peer.sent.hash, "hex")) }));
});

after(async () => {
  await Promise.all([peer.stop?.(), ours.stop?.()]);
  rmSync(folder, { recursive: true, force: true });
});

async function committedByWasmd(output) {
  const { txhash, code, raw_log: log } = JSON.parse(output);
  assert.equal(code, 0, log);
  const result = JSON.parse(await retry(() => wasmd(`query tx ${txhash} -o json --node ${ours.rpc}`)));
  assert.equal(result.code, 0, result.raw_log);
  return result;
}

for (const [mode, wire] of Object.entries({ direct: "DIRECT", "amino-json": "LEGACY_AMINO_JSON" })) {
  test(`wasmd signs in ${mode} mode, with simulated gas, and sends to Weft`, async () => {
    const recipient = address(`receiver of ${mode}`);
    const line = `tx bank send alice ${recipient} 5stake --sign-mode ${mode} --gas auto --gas-adjustment 1.3 --fees 9stake -y -o json`;
    const { tx } = await committedByWasmd(await wasmd(line, "--note", "<a&b> é", ...signingFor(ours)));
    assert.equal(tx.auth_info.signer_infos[0].mode_info.single.mode, `SIGN_MODE_${wire}`);
    assert.equal(await ours.client.balance(recipient), 5n);
  });

  test(`Weft signs in ${mode} mode and sends to wasmd`, async () => {
    const recipient = address(`receiver of ${mode}`);
    await weft(
      `tx vesting create-vesting-account ${recipient} 5stake 4000000000 --from alice --sign-mode ${mode} -y --node ${peer.rpc}`,
      "--note",
      "<a&b> é",
    );
    assert.equal(await peer.client.balance(recipient), 5n);
  });
}

test("each program reads the other's files in a multisig send", async () => {
  const line = "keys add shared --multisig alice,bob --multisig-threshold 2 --output json";
  const [theirs, mine] = await Promise.all([wasmd(line, ...keyring), weft(line, "--node", ours.rpc)]);
  assert.deepEqual(JSON.parse(mine), JSON.parse(theirs));
  const shared = JSON.parse(mine).address;
  await ours.client.send("carol", ours.client.transfer(address("carol"), shared, "9stake"));

  const generate = `tx bank send ${shared} ${address("yan")} 4stake --generate-only`;
  const unsigned = await wasmd(generate, ...signingFor(ours));
  assert.equal(await weft(generate, "--node", ours.rpc), unsigned);
  const file = saved("unsigned.json", unsigned);
  const first = saved(
    "alice.json",
    await wasmd(`tx sign ${file} --from alice --multisig shared`, ...signingFor(ours)),
  );
  const second = saved(
    "bob.json",
    await weft(`tx sign ${file} --from bob --multisig shared --node ${ours.rpc}`),
  );
  const join = `tx multisign ${file} shared ${first} ${second}`;
  const signed = await weft(join, "--node", ours.rpc);
  assert.deepEqual(JSON.parse(signed), JSON.parse(await wasmd(join, ...signingFor(ours))));
  await committedByWasmd(
    await wasmd(`tx broadcast ${saved("signed.json", signed)} -o json`, ...signingFor(ours)),
  );
  assert.equal(await ours.client.balance(address("yan")), 4n);
});

test("wasmd queries Weft by RPC and by gRPC, and prints what Weft's program does", async () => {
  const lines = [
    `query bank balances ${address("zoe")}`,
    `query bank balances ${address("nobody")}`,
    "query bank denom-owners stake --page-limit 2 --page-count-total",
    "query bank total-supply",
    `query auth account ${address("judy")}`,
    "query auth module-account fee_collector",
    "query auth params",
  ];
  for (const line of lines) {
    const [mine, byRpc, byGrpc] = await Promise.all([
      weft(`${line} -o json --node ${ours.rpc}`),
      wasmd(`${line} -o json --node ${ours.rpc}`),
      wasmd(`${line} -o json --node ${ours.rpc} --grpc-addr ${ours.grpc} --grpc-insecure`),
    ]);
    assert.deepEqual(JSON.parse(mine), JSON.parse(byRpc), line);
    assert.deepEqual(JSON.parse(byGrpc), JSON.parse(byRpc), line);
  }
  for (const line of [
    lines[0],
    lines[4],
    `${lines[0]} --height 1`,
    "query block --type height 2",
    `query txs --query tx.height=${ours.sent.height} -o json`,
  ]) {
    assert.equal(
      await weft(line, "--node", ours.rpc),
      (await wasmd(line, "--node", ours.rpc)).trimEnd().concat("\n"),
      line,
    );
  }
});

async function rest(side, path, { body, height } = {}) {
  const filled = (text) =>
    text
      ?.replace("{hash}", side.sent.hash)
      .replace("{height}", side.sent.height)
      .replace("{bytes}", toBase64(side.sent.bytes));
  const headers = height ? { "x-cosmos-block-height": filled(height) } : {};
  const response = await fetch(side.rest + filled(path), {
    method: body ? "POST" : "GET",
    body: filled(body),
    headers,
  });
  return {
    status: response.status,
    hasHeight: !body && response.headers.has("x-cosmos-block-height"),
    json: await response.json(),
  };
}

async function compare(requests, view = (json) => json) {
  const differences = [];
  for (const request of requests) {
    const answers = await Promise.all([ours, peer].map((side) => rest(side, ...[request].flat())));
    const [mine, theirs] = answers.map((answer) => JSON.stringify({ ...answer, json: view(answer.json) }));
    if (mine !== theirs) differences.push(`${JSON.stringify(request)}\n  weft  ${mine}\n  wasmd ${theirs}`);
  }
  assert.ok(differences.length === 0, differences.join("\n"));
}

const [auth, bank, tx, base] = ["auth", "bank", "tx", "base/tendermint"].map(
  (name) => `/cosmos/${name}/v1beta1`,
);

test("REST answers equal wasmd's", () =>
  compare([
    `${bank}/balances/${address("judy")}`,
    `${bank}/balances/${address("nobody")}`,
    `${bank}/balances/${address("zoe")}?pagination.limit=1&pagination.reverse=true&unknown=1`,
    `${bank}/balances/${address("zoe")}/by_denom?denom=other`,
    `${bank}/spendable_balances/${address("zoe")}`,
    `${bank}/spendable_balances/${address("zoe")}/by_denom?denom=stake`,
    [`${bank}/balances/${address("zoe")}`, { height: "1" }],
    `${bank}/supply/by_denom?denom=other`,
    `${bank}/denom_owners/other`,
    `${bank}/params`,
    `${bank}/send_enabled`,
    `${bank}/denoms_metadata`,
    `${auth}/params`,
    `${auth}/bech32`,
    `${auth}/bech32/${address("zoe")}`,
    [`${tx}/txs`, { body: '{"tx_bytes":"AAAA","mode":"BROADCAST_MODE_ASYNC"}' }],
    `${tx}/txs?query=tx.height=99999`,
  ]));

test("REST errors equal wasmd's", () =>
  compare([
    "/nothing",
    `${bank}/params/`,
    [`${bank}/params`, { body: "{}" }],
    `${bank}/balances/`,
    `${bank}/balances/x`,
    `${bank}/balances/cosmos1qypqxpq9qcrsszg2pvxq6rs0zqg3yyc5lzv7xu`,
    `${bank}/balances/${address("zoe")}/by_denom`,
    `${bank}/balances/${address("zoe")}/by_denom?denom=1`,
    `${bank}/spendable_balances/x`,
    `${bank}/supply/by_denom`,
    `${bank}/denoms_metadata/other`,
    `${bank}/supply?pagination.limit=x`,
    `${bank}/supply?pagination.offset=99999999999999999999`,
    `${bank}/supply?pagination.key=***`,
    `${bank}/supply?pagination.reverse=x`,
    `${bank}/balances/${address("zoe")}?pagination.offset=1&pagination.key=YQ==`,
    ...["99999999", "-1", "x"].map((height) => [`${bank}/supply`, { height }]),
    `${auth}/accounts/${address("nobody")}`,
    `${auth}/accounts/x`,
    `${auth}/account_info/${address("nobody")}`,
    `${auth}/module_accounts/nothing`,
    `${auth}/address_by_id/x`,
    ...["", "AB", "zz", "ABC"].map((hash) => `${tx}/txs/${hash}`),
    `${tx}/txs`,
    `${tx}/txs?query=tx.height=1&order_by=x`,
    `${tx}/txs?query=tx.height=1&page=3`,
    ...["txs", "simulate", "encode", "decode"].map((name) => [`${tx}/${name}`, { body: "{}" }]),
    [`${tx}/txs`, { body: '{"tx_bytes":"AAAA"}' }],
    ...[
      "blocks/0",
      "blocks/99999",
      "validatorsets/99999",
      "block_results/99999",
      "abci_query",
      "abci_query?path=/x",
    ].map((path) => `${base}/${path}`),
  ]));

/** Keeps keys, nulls and types, for answers with hashes, times and numbers that differ between two chains. */
function shapeOf(json) {
  if (json === null || typeof json !== "object") return json === null ? null : typeof json;
  if (Array.isArray(json)) return json.slice(0, 1).map(shapeOf);
  const compared = Object.entries(json).filter(
    ([key]) => !["build_deps", "channels", "finalize_block_events", "consensus_param_updates"].includes(key),
  );
  return Object.fromEntries(compared.map(([key, value]) => [key, key === "@type" ? value : shapeOf(value)]));
}

test("REST answers about accounts, blocks and the node have wasmd's shape", () =>
  compare(
    [
      ...["judy", "zoe"].flatMap((name) => [
        `${auth}/accounts/${address(name)}`,
        `${auth}/account_info/${address(name)}`,
      ]),
      `${auth}/module_accounts/fee_collector`,
      `${tx}/txs/{hash}`,
      `${tx}/txs?query=tx.height={height}`,
      `${tx}/txs/block/{height}`,
      [`${tx}/decode`, { body: '{"tx_bytes":"{bytes}"}' }],
      ...[
        "node_info",
        "syncing",
        "blocks/1",
        "blocks/{height}",
        "block_results/{height}",
        "validatorsets/latest",
      ].map((path) => `${base}/${path}`),
      `${base}/abci_query?path=/store/bank/key&data=YWJj&prove=true`,
      "/cosmos/base/node/v1beta1/config",
      "/cosmos/base/node/v1beta1/status",
    ],
    shapeOf,
  ));
