// The RPC's own limits are tested in engine/rpc/limits.test.ts.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { connectGrpc } from "../api/grpc/client.ts";
import { weft } from "../chain/weft.ts";
import { Query } from "../generated/cosmos/bank/v1beta1/query_pb.ts";
import { startDevelopmentNode } from "./development-node.ts";
import { freePorts } from "./settings.ts";

/** A node whose queries each take a whole turn, until `slow` is cleared. */
async function slowNode(t, settings = {}) {
  const overrides = { ...freePorts, log_level: "error", ...settings };
  const node = { ...(await startDevelopmentNode({ chain: weft, overrides })), slow: true, answered: 0 };
  t.after(node.stop);
  const { reader } = node.application;
  const runQuery = reader.runQuery.bind(reader);
  reader.runQuery = (...given) => {
    if (node.answered++ === 0) node.block = node.call("dev_mine", {}).then(() => node.answered);
    if (node.slow) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    return runQuery(...given);
  };
  return node;
}

const restPath = "/cosmos/bank/v1beta1/params";

async function openSocket(t, address) {
  const socket = connect(Number(address.split(":").at(-1)), "127.0.0.1").on("error", () => {});
  t.after(() => socket.destroy());
  await once(socket, "connect");
  return socket;
}

test("a flood of gRPC calls is refused beyond 2,000, while blocks go on", async (t) => {
  const node = await slowNode(t);
  const connections = await Promise.all([1, 2, 3].map(() => connectGrpc(Query, node.grpc)));
  t.after(() => connections.map(({ close }) => close()));
  const refusals = new Set();
  const calls = Array.from({ length: 2700 }, (_, index) =>
    connections[index % 3].client.params({}).catch(async ({ message }) => {
      refusals.add(message);
      await node.block;
      node.slow = false;
    }),
  );
  await Promise.all(calls);
  assert.deepEqual(
    [...refusals],
    ["[resource_exhausted] the node is answering 2000 requests already; try again"],
  );
  assert.ok((await node.block) < 700);
  await connections[0].client.params({});
});

test("a flood of REST requests on one connection is refused beyond 2,000, while blocks go on", async (t) => {
  const node = await slowNode(t);
  const socket = await openSocket(t, node.rest);
  const request = (header) => `GET ${restPath} HTTP/1.1\r\nhost: a\r\n${header}\r\n`;
  socket.write(request("").repeat(2400) + request("connection: close\r\n"));
  let answers = "";
  socket.on("data", (chunk) => (answers += chunk));
  await once(socket, "data");
  assert.ok((await node.block) < 700);
  node.slow = false;
  await once(socket, "close");
  assert.deepEqual(new Set(answers.match(/(?<=HTTP\/1.1 )\d+/g)), new Set(["200", "429"]));
});

test("connections beyond a server's limit are closed, while blocks go on", async (t) => {
  const node = await slowNode(t, { "api.max-open-connections": 20, "rpc.max_open_connections": 20 });
  for (const [address, limit] of [
    [node.rest, 20],
    [node.rpc, 20],
    [node.grpc, 1000],
  ]) {
    const held = [];
    while (held.length < limit) held.push((await openSocket(t, address)).resume());
    await once((await openSocket(t, address)).resume(), "close");
    await node.call("dev_mine", {});
    assert.ok(held.every((socket) => !socket.destroyed));
    for (const socket of held) socket.destroy();
  }
});
