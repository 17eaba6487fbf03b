import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { WebSocket } from "ws";
import { toyChain } from "../fixtures/toy-chain.ts";

const request = (method, params, id = 1) => ({ jsonrpc: "2.0", id, method, params });
const post = async (chain, body) =>
  (await fetch(chain.rpcUrl, { method: "POST", body: JSON.stringify(body) })).json();

async function openSocket(t, chain) {
  const socket = new WebSocket(`${chain.rpcUrl.replace("http", "ws")}/websocket`);
  t.after(() => socket.terminate());
  await once(socket, "open");
  const ask = async (method, params) => {
    socket.send(JSON.stringify(request(method, params)));
    return JSON.parse((await once(socket, "message"))[0]);
  };
  return Object.assign(socket, { ask });
}

test("a subscriber that stops reading is cut off, while blocks and other subscribers go on", async (t) => {
  const chain = await toyChain(t);
  const [slow, quick] = [await openSocket(t, chain), await openSocket(t, chain)];
  for (let copy = 0; copy < 20; copy++)
    await slow.ask("subscribe", { query: `tm.event='Tx' AND tx.height>=0.${copy}` });
  await quick.ask("subscribe", { query: "tm.event='NewBlockHeader'" });
  slow.pause();
  for (const letter of "abc")
    await Promise.all([chain.broadcast(letter.repeat(400_000)), once(quick, "message")]);
  let last = "";
  slow.on("message", (message) => (last = message.subarray(0, 200).toString())).resume();
  assert.equal((await once(slow, "close"))[0], 1008);
  assert.match(last, /subscription was canceled \(reason: slow client\)/);
});

test("subscriptions are limited for each connection and in all", async (t) => {
  const limits = { max_subscription_clients: 1, max_subscriptions_per_client: 1 };
  const chain = await toyChain(t, { configure: (settings) => Object.assign(settings.rpc, limits) });
  const [first, second] = [await openSocket(t, chain), await openSocket(t, chain)];
  const refusal = async (socket, method, query) => (await socket.ask(method, { query })).error?.data;
  assert.equal(await refusal(first, "subscribe", "a.b=1"), undefined);
  assert.equal(await refusal(first, "subscribe", "a.b=2"), "max_subscriptions_per_client 1 reached");
  assert.equal(await refusal(second, "subscribe", "a.b=1"), "max_subscription_clients 1 reached");
  assert.equal(await refusal(first, "unsubscribe", "a.b=2"), "subscription not found");
  assert.equal(await refusal(first, "unsubscribe_all"), undefined);
  assert.equal(await refusal(second, "subscribe", "a.b=1"), undefined);
});

test("a flood of requests is refused beyond 2,000, while blocks go on", async (t) => {
  const chain = await toyChain(t);
  const { query } = chain.application;
  let open = () => {};
  const gate = new Promise((resolve) => (open = resolve));
  chain.application.query = (given) => gate.then(() => query(given));
  const socket = await openSocket(t, chain);
  for (let id = 0; id <= 2000; id++) socket.send(JSON.stringify(request("abci_query", { path: "/" }, id)));
  const { id, error } = JSON.parse((await once(socket, "message"))[0]);
  assert.deepEqual([id, error.code], [2000, -32000]);
  assert.equal((await chain.broadcast("a")).height, "2");
  open();
  await once(socket, "message");
  assert.deepEqual((await post(chain, request("health"))).result, {});
});

test("a batch's calls are refused once its answers are too long", async (t) => {
  const chain = await toyChain(t);
  chain.application.info = () => ({
    data: "x".repeat(51_000_000),
    appVersion: 0n,
    lastBlockAppHash: new Uint8Array(),
  });
  const answers = await post(
    chain,
    [1, 2, 3].map((id) => request("abci_info", {}, id)),
  );
  assert.deepEqual(
    answers.map(({ error }) => error?.code),
    [undefined, undefined, -32000],
  );
});

test("slow requests give way to blocks", async (t) => {
  const chain = await toyChain(t);
  const { query } = chain.application;
  const socket = await openSocket(t, chain);
  let answered = 0;
  let blockMade = false;
  chain.application.query = (given) => {
    if (answered++ === 0) chain.broadcast("a").then(() => (blockMade = true));
    if (!blockMade) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    return query(given);
  };
  const committed = new Promise((resolve) => chain.onBlock(() => resolve(answered)));
  for (let id = 0; id < 400; id++) socket.send(JSON.stringify(request("abci_query", { path: "/" }, id)));
  assert.ok((await committed) < 200);
});

test("a look-up waits for a transaction that is about to be committed", async (t) => {
  const chain = await toyChain(t);
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const { hash } = await chain.broadcast("a", "sync");
  const [found, searched] = await Promise.all([
    chain.call("tx", { hash }),
    chain.call("tx_search", { query: `tx.hash='${hash}'` }),
  ]);
  assert.deepEqual([found.height, searched.total_count], ["2", "1"]);
});

test("the wait for a block ends at its limit", async (t) => {
  const configure = (settings) => {
    settings.consensus.timeout_commit = "1h";
    settings.rpc.timeout_broadcast_tx_commit = "1ms";
  };
  await assert.rejects((await toyChain(t, { configure })).broadcast("a"), /timed out waiting for tx/);
});

test("settings without a meaning are refused by name", async (t) => {
  const mistakes = {
    "consensus.timeout_commit": (settings) => Object.assign(settings.consensus, { timeout_commit: "5" }),
    "mempool.size": (settings) => Object.assign(settings.mempool, { size: -1 }),
    "tx_index.indexer": (settings) => Object.assign(settings.tx_index, { indexer: "psql" }),
    "rpc.laddr": (settings) => Object.assign(settings.rpc, { laddr: "26657" }),
    "grpc.privileged.laddr": (settings) =>
      Object.assign(settings.grpc.privileged.pruning_service, { enabled: true }),
  };
  for (const [key, configure] of Object.entries(mistakes)) {
    await assert.rejects(toyChain(t, { configure }), { name: "UserError", message: new RegExp(key) });
  }
});
