// One chain of four validators under CometBFT 0.38, through failures, a new node and an upgrade, in order.
import assert from "node:assert/strict";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { SigningCosmWasmClient } from "@cosmjs/cosmwasm";
import { coins } from "@cosmjs/stargate";
import { httpRpc } from "../../src/client/rpc.ts";
import { readToml, updateSettingsFile } from "../../src/node/config.ts";
import { fundedAccounts } from "../../src/node/development-node.ts";
import { directSigner } from "../../src/testing/signer.ts";
import { realContract } from "../../src/vm/fixtures/contracts.ts";
import { peerProgram } from "./peers.ts";
import { freePorts, retry, runProgram, runWeft, startProgram, weftProgram } from "./programs.ts";
import { assertAgreement, heightOf, reach, startTestnet } from "./testnet.ts";

const cometbft = peerProgram("cometbft-0.38");
const nextRelease = fileURLToPath(new URL("fixtures/next-release.mjs", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "weft-validators-"));
const home = join(folder, "testnet");
const snapshots = ["--state-sync.snapshot-interval", "10", "--state-sync.snapshot-keep-recent", "0"];
const testnet = await startTestnet(cometbft, "--home", home, "--block-time", "300ms", ...snapshots);
const { nodes } = testnet;
const call = httpRpc(testnet.rpc);
const programs = [testnet];
test.after(async () => {
  await Promise.all(programs.map((program) => program.stop()));
  rmSync(folder, { recursive: true, force: true });
});

const accounts = fundedAccounts(testnet.prefix);
const [alice, judy] = [accounts[0].address, accounts[9].address];
const fee = { amount: coins(500, "uxrn"), gas: "5000000" };
const clientOf = ({ rpc }) =>
  SigningCosmWasmClient.connectWithSigner(rpc, directSigner(accounts), { broadcastPollIntervalMs: 100 });
const client = await clientOf(nodes[0]);

async function pay(through = client, sender = alice) {
  const result = await through.sendTokens(sender, judy, coins(1, "uxrn"), fee);
  assert.equal(result.code, 0, result.rawLog);
  return result;
}

const received = async (through) => BigInt((await through.getBalance(judy, "uxrn")).amount) - 10n ** 15n;

/** Starts one of a node's programs by hand, as its operator would. */
function start(node, name, program = name === "cometbft" ? cometbft : weftProgram) {
  const started =
    name === "cometbft"
      ? startProgram(program, ["start", "--home", node.home])
      : startProgram(process.execPath, [program, "start", "--home", node.home, "--abci", node.abci]);
  programs.push(started);
  node.pids[name] = started.child.pid;
  return started;
}

const isGone = (pid) => retry(async () => assert.throws(() => process.kill(pid, 0)));

async function kill({ pids }, ...names) {
  for (const name of names) process.kill(pids[name], "SIGKILL");
  for (const name of names) await isGone(pids[name]);
}

const govern = async (...words) =>
  JSON.parse(
    await runWeft("tx", "consortium", ...words, "--from", "alice", "--home", home, "--yes", "-o", "json"),
  );

const validatorKey = (node) =>
  JSON.parse(readFileSync(join(node.home, "config/priv_validator_key.json"), "utf8"));

let contract;
let fifth;
const transfer = (through, sender) =>
  through.execute(sender, contract, { transfer: { recipient: judy, amount: "1" } }, fee);
const tokens = async (through) =>
  (await through.queryContractSmart(contract, { balance: { address: judy } })).balance;

test("four validators agree on every app hash under bank and contract load from CosmJS", async () => {
  const senders = accounts.slice(0, 8).map(({ address }) => address);
  const { codeId } = await client.upload(alice, realContract("cw20-base"), fee);
  const initial_balances = senders.map((address) => ({ address, amount: "1000" }));
  const seed = { name: "Seed", symbol: "SEED", decimals: 0, initial_balances };
  const created = await client.instantiate(alice, codeId, seed, "seed", fee);
  contract = created.contractAddress;
  await reach(nodes, created.height + 1);
  const clients = await Promise.all(nodes.map(clientOf));
  await Promise.all(
    senders.map(async (sender, index) => {
      for (let round = 0; round < 5; round++) {
        await pay(clients[index % 4], sender);
        await transfer(clients[index % 4], sender);
      }
    }),
  );
  await assertAgreement(nodes, 1);
  for (const each of clients) assert.deepEqual([await received(each), await tokens(each)], [40n, "40"]);
});

test("REST reaches the state, and transactions through CometBFT", async () => {
  const get = async (path) => (await fetch(nodes[1].rest + path)).json();
  const { transactionHash, height } = await pay();
  await reach(nodes, height + 1);
  assert.equal((await get(`/cosmos/tx/v1beta1/txs/${transactionHash}`)).tx_response.height, `${height}`);
  assert.equal(
    (await get(`/cosmos/bank/v1beta1/balances/${judy}`)).balances[0].amount,
    `${10n ** 15n + 41n}`,
  );
  assert.equal((await get("/health")).status, "ok");
});

const field = fileURLToPath(new URL("../../docs/samples/field.geojson", import.meta.url));

async function triples({ rest }) {
  const query = encodeURIComponent(
    "SELECT (COUNT(*) AS ?n) { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }",
  );
  return Number((await (await fetch(`${rest}/sparql?query=${query}`)).json()).results.bindings[0].n.value);
}

test("the RDF index follows CometBFT's blocks", async () => {
  const before = await triples(nodes[0]);
  await runWeft("tx", "geo", "store", field, "--from", "bob", "--home", home, "--yes");
  assert.ok((await triples(nodes[0])) > before);
});

test("one is killed and the chain goes on; it restarts and catches up", async () => {
  const from = await heightOf(nodes[0]);
  await kill(nodes[3], "cometbft", "application");
  await reach(nodes.slice(0, 3), (await pay()).height + 2);
  start(nodes[3], "application");
  start(nodes[3], "cometbft");
  await assertAgreement(nodes, from);
});

test("with two down the chain halts, then resumes with nothing lost", async () => {
  const before = await received(client);
  // One application outlives its CometBFT. The other CometBFT exits when it loses its application.
  await kill(nodes[2], "cometbft");
  await kill(nodes[3], "application");
  await isGone(nodes[3].pids.cometbft);
  await setTimeout(2000);
  const halted = await heightOf(nodes[0]);
  const payment = pay();
  await setTimeout(4000);
  assert.equal(await heightOf(nodes[0]), halted);
  start(nodes[2], "cometbft");
  start(nodes[3], "application");
  start(nodes[3], "cometbft");
  await payment;
  await assertAgreement(nodes, halted);
  for (const node of nodes) assert.equal(await received(await clientOf(node)), before + 1n);
});

test("a node that is rolled back runs its last block again", async () => {
  const node = nodes[3];
  await kill(node, "cometbft", "application");
  const [, height] = /height (\d+)/.exec(await runWeft("rollback", "--home", node.home));
  await runProgram(cometbft, "rollback", "--home", node.home);
  start(node, "application");
  start(node, "cometbft");
  await assertAgreement(nodes, Number(height));
});

test("a fifth node joins by state sync and runs a contract stored before the snapshot", async () => {
  const [peer, rpc, rest, grpc] = (await freePorts(4)).map((port) => `127.0.0.1:${port}`);
  fifth = { home: join(folder, "fifth"), abci: `unix://${folder}/abci`, rpc: `http://${rpc}`, pids: {} };
  const config = (name) => join(fifth.home, "config", name);
  await runWeft("init", "fifth", "--home", fifth.home);
  copyFileSync(join(nodes[0].home, "config/genesis.json"), config("genesis.json"));
  const { block_id, block } = await call("block", {});
  const { p2p, consensus } = readToml(join(nodes[3].home, "config/config.toml"));
  updateSettingsFile(config("app.toml"), { "api.address": `tcp://${rest}`, "grpc.address": grpc });
  updateSettingsFile(config("config.toml"), {
    proxy_app: fifth.abci,
    "rpc.laddr": `tcp://${rpc}`,
    p2p: { ...p2p, laddr: `tcp://${peer}` },
    consensus,
    statesync: {
      enable: true,
      rpc_servers: `${nodes[0].rpc},${nodes[1].rpc}`,
      trust_height: Number(block.header.height),
      trust_hash: block_id.hash,
      discovery_time: "5s",
    },
  });
  start(fifth, "application");
  start(fifth, "cometbft");
  await reach([fifth], await heightOf(nodes[0]));
  const status = () => httpRpc(fifth.rpc)("status", {});
  await retry(async () => assert.equal((await status()).sync_info.catching_up, false));
  const earliest = Number((await status()).sync_info.earliest_block_height);
  assert.ok(earliest > 10 && earliest % 10 === 1, `its first block is ${earliest}`);
  const newcomer = await clientOf(fifth);
  await transfer(newcomer, accounts[1].address);
  assert.equal(await tokens(newcomer), "41");
  assert.equal(await triples({ rest: `http://${rest}` }), await triples(nodes[0]));
  await assertAgreement([...nodes, fifth], earliest);
});

test("a proposal adds a validator and removes another", async () => {
  const [added, removed] = [fifth, nodes[3]].map(validatorKey);
  const change = ["--add", `${added.pub_key.value}:10`, "--remove", removed.pub_key.value];
  const { responses, height } = await govern("update-validators", ...change);
  assert.equal(responses[0].outcome.status, "STATUS_EXECUTED");
  await reach(nodes, Number(height) + 2);
  const setAt = async (later) =>
    (await call("validators", { height: `${Number(height) + later}` })).validators
      .map(({ address }) => address)
      .sort();
  const addresses = (list) => list.map((node) => validatorKey(node).address).sort();
  assert.deepEqual(await setAt(1), addresses(nodes));
  assert.deepEqual(await setAt(2), addresses([...nodes.slice(0, 3), fifth]));

  // With these two away, only the new validator's vote makes a quorum.
  await kill(nodes[3], "cometbft", "application");
  await kill(nodes[2], "cometbft");
  const { signed_header } = await call("commit", { height: `${(await pay()).height}` });
  assert.ok(
    signed_header.commit.signatures.some(({ validator_address }) => validator_address === added.address),
  );
  start(nodes[2], "cometbft");
  await reach([nodes[2]], await heightOf(nodes[0]));
});

test("an upgrade halts the chain, which resumes after its migration", async () => {
  const validators = [...nodes.slice(0, 3), fifth];
  const height = (await heightOf(nodes[0])) + 25;
  assert.equal(
    (await govern("schedule-upgrade", "v2", `${height}`)).responses[0].outcome.status,
    "STATUS_EXECUTED",
  );
  const halt = `UPGRADE "v2" NEEDED at height ${height}`;
  await reach([nodes[0]], height - 2);
  await isGone(nodes[0].pids.application);
  assert.ok(readFileSync(join(nodes[0].home, "application.log"), "utf8").includes(halt));
  await Promise.all(programs.map((program) => program.stop()));

  const unchanged = start(nodes[0], "application");
  const replaying = start(nodes[0], "cometbft");
  assert.deepEqual(await once(unchanged.child, "close"), [1, null]);
  assert.ok(unchanged.log().includes(halt));
  await replaying.stop();

  for (const node of validators) start(node, "application", nextRelease);
  for (const node of validators) start(node, "cometbft");
  await reach(validators, height + 1);
  const { finalize_block_events } = await call("block_results", { height: `${height}` });
  assert.ok(finalize_block_events.some(({ type }) => type === "migrated"));
  const { applied } = JSON.parse(
    await runWeft("query", "consortium", "upgrades", "--home", home, "-o", "json"),
  );
  assert.deepEqual(applied, [{ name: "v2", height: `${height}`, info: "" }]);
  await pay(await clientOf(nodes[0]));
  await assertAgreement(validators, height - 1);
});
