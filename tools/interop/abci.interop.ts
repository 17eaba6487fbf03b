// Weft's ABCI against CometBFT's own, in both versions.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { httpRpc } from "../../src/client/rpc.ts";
import { updateSettingsFile } from "../../src/node/config.ts";
import { peerProgram } from "./peers.ts";
import { freePorts, retry, runProgram, runWeft, startProgram, startWeft, weftProgram } from "./programs.ts";
import { assertAgreement, heightOf, reach, startTestnet } from "./testnet.ts";

const folder = mkdtempSync(join(tmpdir(), "weft-abci-"));
test.after(() => rmSync(folder, { recursive: true, force: true }));

const ours = [process.execPath, weftProgram, "abci"];

/** Serves an example, and gives the flags that reach it. */
async function serve(context, [program, ...words], transport) {
  const [port] = await freePorts(1);
  const flags = ["--address", `127.0.0.1:${port}`, "--abci", transport];
  const server = startProgram(program, [...words, ...flags], { TMPDIR: folder });
  context.after(() => server.stop("SIGKILL"));
  await retry(async () => assert.match(server.log(), /listens on|Listening|Waiting for new connection/), 20);
  return flags;
}

const commands = [
  "echo hello",
  "info",
  'check_tx "oak"',
  'prepare_proposal "oak:1" "elm"',
  'process_proposal "oak==1"',
  'finalize_block "oak=1" "elm=2"',
  "commit",
  'query "oak"',
  'query "ash"',
];

async function transcript(client, flags) {
  let text = "";
  for (const command of commands) text += await runProgram(...client, ...command.split(" "), ...flags);
  return text.match(/^->.*/gm).map((line) => line.replace("PROCESS_PROPOSAL_STATUS_", ""));
}

for (const [peer, transport] of [
  ["cometbft-0.38", "socket"],
  ["cometbft-0.40", "grpc"],
]) {
  const theirs = [peerProgram(peer, "abci-cli")];

  test(`${peer}'s abci-cli drives our kvstore, and ours drives theirs, over ${transport}`, async (context) => {
    const kvstoreOf = (program) => serve(context, [...program, "kvstore"], transport);
    const expected = await transcript(theirs, await kvstoreOf(theirs));
    assert.ok(expected.includes("-> value: 1"));
    assert.deepEqual(await transcript(theirs, await kvstoreOf(ours)), expected);
    const flags = await kvstoreOf(theirs);
    assert.deepEqual(await transcript(ours, flags), expected);
    assert.match(await runProgram(...ours, "test", ...flags), /Passed test: Query/);
  });

  test(`${peer}'s abci-cli test passes on our counter`, async (context) => {
    const flags = await serve(context, [...ours, "counter", "--serial"], transport);
    assert.match(await runProgram(...theirs, "test", ...flags), /Passed test: ProcessProposal/);
  });
}

const send = async (home, amount) =>
  JSON.parse(
    await runWeft("tx", "bank", "send", "alice", "bob", amount, "--home", home, "--yes", "-o", "json"),
  );

test("a chain moves from the embedded producer to CometBFT 0.40, over gRPC and with vote extensions", async (context) => {
  const [old, home, exported] = ["old", "moved", "exported.json"].map((name) => join(folder, name));
  const development = await startWeft(["dev", "--json", "--free-ports", "--home", old]);
  const height = Number((await send(old, "5uxrn").finally(development.stop)).height);
  const genesis = JSON.parse(await runWeft("export", "--home", old));
  genesis.consensus_params.abci.vote_extensions_enable_height = `${height + 1}`;
  writeFileSync(exported, JSON.stringify(genesis));
  await runWeft(
    "testnet",
    "init",
    "--home",
    home,
    "--validators",
    "2",
    "--genesis",
    exported,
    "--free-ports",
  );
  updateSettingsFile(join(home, "node1/config/config.toml"), { abci: "grpc" });

  const program = fileURLToPath(new URL("fixtures/next-release.mjs", import.meta.url));
  const flags = ["--home", home, "--json", "--cometbft", peerProgram("cometbft-0.40")];
  const testnet = startProgram(process.execPath, [program, "testnet", "start", ...flags]);
  context.after(() => testnet.stop());
  const nodes = await retry(async () => JSON.parse(/"nodes":(\[.*\])/.exec(testnet.log())[1]), 120);
  assert.ok(Number((await send(home, "7uxrn")).height) > height);
  assert.match(await runWeft("query", "bank", "balance", "bob", "uxrn", "--home", home), /1000000000000012/);
  await reach(nodes, height + 4);
  await assertAgreement(nodes, height + 1);
  for (const node of nodes)
    assert.match(readFileSync(join(node.home, "application.log"), "utf8"), /"(tick \d+),\1"/);
});

test("0.38 and 0.40 agree in one testnet, which restarts and leaves no program behind", async (context) => {
  const either = join(folder, "either");
  const [older, newer] = [peerProgram("cometbft-0.38"), peerProgram("cometbft-0.40")];
  const script = `#!/bin/sh\ncase "$*" in *node0*) exec "${older}" "$@";; *) exec "${newer}" "$@";; esac\n`;
  writeFileSync(either, script, { mode: 0o755 });
  const home = join(folder, "mixed");
  let reached = 0;
  for (const signal of ["SIGKILL", "SIGINT"]) {
    const testnet = await startTestnet(either, "--home", home, "--validators", "2");
    context.after(() => testnet.stop());
    const { nodes } = testnet;
    const versionOf = async ({ rpc }) => (await httpRpc(rpc)("status", {})).node_info.version;
    assert.notEqual(await versionOf(nodes[0]), await versionOf(nodes[1]));
    assert.ok(Number((await send(home, "1uxrn")).height) > reached);
    await assertAgreement(nodes, 1);
    await assert.rejects(startTestnet(either, "--home", home), /another process is using it/);
    reached = await heightOf(nodes[0]);
    await testnet.stop(signal);
    for (const { rpc, rest } of nodes) {
      for (const url of [rpc, rest]) await retry(() => assert.rejects(fetch(url)), 10);
    }
  }
});
