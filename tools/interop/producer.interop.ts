// The embedded producer beside real CometBFT 0.38: its light client verifies our blocks, and our RPC answers in its forms.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { create } from "@bufbuild/protobuf";
import { WebSocket } from "ws";
import { httpRpc } from "../../src/client/rpc.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { timeToWire } from "../../src/encoding/time.ts";
import { parseTime } from "../../src/encoding/time-text.ts";
import { buildBlock, transactionHash } from "../../src/engine/block.ts";
import { ed25519PublicKey } from "../../src/engine/keys.ts";
import { defaultParams } from "../../src/engine/params.ts";
import { blockIdJson } from "../../src/engine/rpc/json.ts";
import { CommitSchema } from "../../src/generated/tendermint/types/types_pb.ts";
import { funder, multiSend } from "../bench/load.ts";
import { peerProgram } from "./peers.ts";
import { freePorts, retry, startProgram, startWeft } from "./programs.ts";

const cometbft = peerProgram("cometbft-0.38");
const folder = mkdtempSync(join(tmpdir(), "weft-producer-"));
const weft = await startWeft(["dev", "--temp", "--json"]);
const call = httpRpc(weft.rpc);
const alice = await funder(weft);
const programs = [weft];
after(async () => {
  await Promise.all(programs.map((program) => program.stop()));
  rmSync(folder, { recursive: true });
});

async function serve(words, port) {
  const program = startProgram(cometbft, words);
  programs.push(program);
  const rpc = `http://127.0.0.1:${port}`;
  await retry(() => httpRpc(rpc)("block", { height: "1" })).catch(() => assert.fail(program.log()));
  return rpc;
}

/** The light client writes its answers anew, and an empty list then becomes null. */
const comparable = (answer) => JSON.stringify(answer).replaceAll("[]", "null");

test("CometBFT's light client verifies every header, block, result and transaction proof", async () => {
  // One block of several transactions, one that fails, and one of several parts.
  const sends = [1, 2, 3].map(() => call("broadcast_tx_commit", { tx: toBase64(alice.send(alice.address)) }));
  const hashes = [];
  for (const send of sends) hashes.push((await send).hash);
  const failed = await call("broadcast_tx_commit", { tx: toBase64(alice.send("nobody")) });
  assert.equal(failed.tx_result.code, 7);
  const large = multiSend(weft, alice, Array(2500).fill(alice.address), 1n);
  const { height } = await call("broadcast_tx_commit", { tx: toBase64(large) });
  assert.ok((await call("block", { height })).block_id.parts.total > 1);
  const last = Number((await call("dev_mine", { blocks: 2 })).height);

  const [port] = await freePorts(1);
  const trusted = ["--height", "1", "--hash", (await call("block", { height: "1" })).block_id.hash];
  const place = [
    "--home",
    join(folder, "light"),
    "--home-dir",
    join(folder, "light"),
    "--laddr",
    `tcp://127.0.0.1:${port}`,
  ];
  const light = httpRpc(
    await serve(
      ["light", weft.chainId, "-p", weft.rpc, "-w", weft.rpc, "--sequential", ...trusted, ...place],
      port,
    ),
  );
  for (let each = 1; each < last; each++) {
    const parameters = { height: `${each}` };
    for (const method of ["block", "block_results", "consensus_params", "validators"]) {
      assert.equal(comparable(await light(method, parameters)), comparable(await call(method, parameters)));
    }
    assert.deepEqual(
      (await light("commit", parameters)).signed_header,
      (await call("commit", parameters)).signed_header,
    );
  }
  for (const hash of hashes) {
    assert.equal((await light("tx", { hash: toBase64(Buffer.from(hash, "hex")), prove: true })).hash, hash);
  }
});

/** The keys and types of an answer. A list is known by its first item, and text by its alphabet. */
function shape(value) {
  if (Array.isArray(value)) return value.slice(0, 1).map(shape);
  if (typeof value === "object" && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shape(item)]));
  }
  if (typeof value !== "string") return value === null ? null : typeof value;
  return /^[0-9A-F]{40,}$/.test(value) ? "hex" : /^-?\d+$/.test(value) ? "digits" : "text";
}

/** Leaves out what the application, not the engine, decides. */
const engineOnly = (answer) =>
  JSON.parse(JSON.stringify(answer), (key, value) => {
    if (["app_state", "app", "app_version", "channels", "finalize_block_events", "aunts"].includes(key))
      return undefined;
    if (key === "app_hash" || key.endsWith("_app_hash")) return typeof value;
    if (key === "data" && (value === null || typeof value === "string")) return "bytes";
    // In a subscription CometBFT leaves out the fields that are zero.
    if (key === "TxResult") return { height: value.height, tx: value.tx, events: value.result.events };
    if (key === "events") return Array.isArray(value) ? value : { "tm.event": value["tm.event"] };
    return key === "value" && typeof value === "string" ? "text" : value;
  });

async function survey(rpc, transactions) {
  const ask = httpRpc(rpc);
  const socket = new WebSocket(`${rpc.replace("http", "ws")}/websocket`);
  await once(socket, "open");
  const notices = {};
  socket.on("message", (message) => {
    const { id, result } = JSON.parse(message);
    if (result.query) notices[id] ??= result;
  });
  for (const id of ["Tx", "NewBlockHeader"]) {
    socket.send(
      JSON.stringify({ jsonrpc: "2.0", id, method: "subscribe", params: { query: `tm.event='${id}'` } }),
    );
    await once(socket, "message");
  }
  const [first, second] = transactions.map(toBase64);
  const committed = await ask("broadcast_tx_commit", { tx: first });
  const { height } = committed;
  const hash = toBase64(Buffer.from(committed.hash, "hex"));
  await retry(() => ask("tx", { hash }));
  const answers = { committed, notices, sync: await ask("broadcast_tx_sync", { tx: second }) };
  const requests = [
    ...["health", "status", "genesis", "abci_info", "num_unconfirmed_txs"].map((method) => [method, {}]),
    ...["block", "header", "commit", "block_results", "validators", "consensus_params"].map((method) => [
      method,
      { height },
    ]),
    ["blockchain", { minHeight: height, maxHeight: height }],
    ["genesis_chunked", { chunk: "0" }],
    ["block_by_hash", { hash }],
    ["header_by_hash", { hash: committed.hash }],
    ["tx", { hash, prove: true }],
    ["tx_search", { query: `tx.height=${height}`, prove: true }],
    ["block_search", { query: `block.height=${height}` }],
  ];
  for (const [method, parameters] of requests) answers[method] = await ask(method, parameters);
  answers.firstBlock = await ask("block", { height: "1" });
  answers.withoutProof = await ask("tx", { hash });

  const refusals = [];
  for (const [method, parameters] of [
    ["broadcast_tx_sync", { tx: first }],
    ["block", { height: "0" }],
    ["block", { height: "1000000" }],
    ["blockchain", { minHeight: "2", maxHeight: "1" }],
    ["tx", { hash: "AAAA" }],
    ["tx_search", { query: `tx.height=${height}`, page: "9" }],
    ["tx_search", { query: `tx.height=${height}`, order_by: "up" }],
  ]) {
    refusals.push(
      await ask(method, parameters).then(assert.fail, ({ message }) =>
        message.replace(/height \d+$/, "height"),
      ),
    );
  }
  await retry(async () => assert.equal(Object.keys(notices).length, 2));
  socket.terminate();
  return { height, forms: { refusals, answers: shape(engineOnly(answers)) } };
}

/** Makes one of CometBFT's own blocks again, from the same makings. */
async function rebuild(ask, height) {
  const { block, block_id } = await ask("block", { height });
  const { header, data, last_commit } = block;
  const [hex, base64] = ["hex", "base64"].map((encoding) => (text) => Buffer.from(text, encoding));
  const validators = (await ask("validators", { height })).validators.map(({ pub_key, voting_power }) => ({
    pubKey: ed25519PublicKey(base64(pub_key.value)),
    votingPower: BigInt(voting_power),
  }));
  const params = { ...defaultParams(), version: { app: BigInt(header.version.app ?? 0) } };
  const { hash, parts } = last_commit.block_id;
  const { blockId } = buildBlock({
    chainId: header.chain_id,
    height: BigInt(height),
    time: parseTime(header.time),
    state: {
      validators,
      nextValidators: validators,
      params,
      appHash: hex(header.app_hash),
      resultsHash: hex(header.last_results_hash),
    },
    lastCommit: create(CommitSchema, {
      height: BigInt(last_commit.height),
      round: last_commit.round,
      blockId: { hash: hex(hash), partSetHeader: { total: parts.total, hash: hex(parts.hash) } },
      signatures: last_commit.signatures.map((vote) => ({
        blockIdFlag: vote.block_id_flag,
        validatorAddress: hex(vote.validator_address),
        timestamp: timeToWire(parseTime(vote.timestamp)),
        signature: base64(vote.signature),
      })),
    }),
    proposerAddress: hex(header.proposer_address),
    transactions: data.txs.map(base64),
    hashes: data.txs.map(base64).map(transactionHash),
  });
  assert.deepEqual(blockIdJson(blockId), block_id);
}

test("answers have CometBFT's forms, refusals its words, and equal blocks its ids", async () => {
  const home = ["--home", join(folder, "node")];
  execFileSync(cometbft, ["init", ...home], { stdio: "ignore" });
  const [port, peerPort] = await freePorts(2);
  const listeners = ["--rpc.laddr", `tcp://127.0.0.1:${port}`, "--p2p.laddr", `tcp://127.0.0.1:${peerPort}`];
  const rpc = await serve(["start", ...home, "--proxy_app", "kvstore", ...listeners], port);
  const theirs = await survey(rpc, [Buffer.from(`a=${"b".repeat(100_000)}`), Buffer.from("c=d")]);
  const ours = await survey(weft.rpc, [alice.send(alice.address), alice.send(alice.address)]);
  assert.deepEqual(ours.forms, theirs.forms);
  for (const height of ["1", theirs.height]) await rebuild(httpRpc(rpc), height);
});
