import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { JsonObject } from "@bufbuild/protobuf";
import { parse, stringify } from "smol-toml";
import { nodeStatus } from "../../src/api/comet.ts";
import { developmentBalance } from "../../src/chain/development.ts";
import { httpRpc } from "../../src/client/rpc.ts";
import { fundedAccounts } from "../../src/node/development-node.ts";
import { peerProgram } from "./peers.ts";
import { freePorts, type NodeProcess, retry, startProgram } from "./programs.ts";

/** Start Weft with the same three, or lengths, and so gas, will differ. */
export const wasmdIdentity = { chainId: "interop-1", prefix: "wasm", denom: "stake" } as const;

export const wasmdIdentityFlags = ["--chain-id", "interop-1", "--prefix", "wasm", "--denom", "stake"];

export interface WasmdOptions {
  readonly chainId?: string;
  /** CometBFT's `timeout_commit`. */
  readonly blockTime?: string;
  editGenesis?(document: JsonObject): void;
}

export type Wasmd = NodeProcess;

/** Runs one wasmd command and gives its standard output. */
export async function runWasmd(words: readonly string[], input = ""): Promise<string> {
  const running = promisify(execFile)(peerProgram("wasmd"), words, { maxBuffer: 2 ** 28 });
  running.child.stdin?.on("error", () => {}).end(input);
  return (await running).stdout;
}

function editToml(path: string, changes: Record<string, object>): void {
  const tables = parse(readFileSync(path, "utf8"), { integersAsBigInt: "asNeeded" });
  for (const [name, values] of Object.entries(changes)) Object.assign(tables[name], values);
  writeFileSync(path, stringify(tables));
}

/** Makes a home with one validator, in which the development accounts are funded as on `weft dev`. */
export async function initializeWasmd(options: WasmdOptions = {}): Promise<string> {
  const { chainId = wasmdIdentity.chainId, blockTime = "100ms" } = options;
  const home = mkdtempSync(join(tmpdir(), "wasmd-"));
  const run = (...words: string[]): Promise<string> => runWasmd([...words, "--home", home]);
  const keyring = ["--keyring-backend", "test"];
  await run("init", "peer", "--chain-id", chainId);
  const validator = JSON.parse(await run("keys", "add", "validator", ...keyring, "--output", "json")).address;
  const accounts = [...fundedAccounts(wasmdIdentity.prefix), { address: validator }].map(({ address }) => ({
    address,
    coins: [{ denom: wasmdIdentity.denom, amount: `${developmentBalance}` }],
  }));
  writeFileSync(join(home, "accounts.json"), JSON.stringify(accounts));
  await run("genesis", "bulk-add-genesis-account", join(home, "accounts.json"));
  await run(
    "genesis",
    "gentx",
    "validator",
    "1000000000stake",
    "--chain-id",
    chainId,
    "--ip",
    "127.0.0.1",
    ...keyring,
  );
  await run("genesis", "collect-gentxs");
  if (options.editGenesis) {
    const path = join(home, "config", "genesis.json");
    const document = JSON.parse(readFileSync(path, "utf8"));
    options.editGenesis(document);
    writeFileSync(path, JSON.stringify(document));
  }
  editToml(join(home, "config", "config.toml"), {
    rpc: { max_request_batch_size: 1000, max_body_bytes: 10_000_000, pprof_laddr: "" },
    p2p: { pex: false },
    consensus: { timeout_commit: blockTime },
  });
  return home;
}

/** Starts wasmd on loopback and waits for its first block. Stopping it removes its home. */
export async function launchWasmd(home: string): Promise<Wasmd> {
  const [rpcPort, peerPort, restPort, grpcPort] = await freePorts(4);
  const program = startProgram(peerProgram("wasmd"), [
    ...["start", "--home", home, "--log_level", "error", "--minimum-gas-prices", "0stake"],
    ...["--rpc.laddr", `tcp://127.0.0.1:${rpcPort}`, "--p2p.laddr", `tcp://127.0.0.1:${peerPort}`],
    ...[
      "--api.enable",
      "--api.address",
      `tcp://127.0.0.1:${restPort}`,
      "--grpc.address",
      `127.0.0.1:${grpcPort}`,
    ],
  ]);
  const stop = (): Promise<void> =>
    program.stop("SIGKILL").then(() => rmSync(home, { recursive: true, force: true }));
  const rpc = `http://127.0.0.1:${rpcPort}`;
  const chainId = await retry(async () => {
    const status = await nodeStatus(httpRpc(rpc));
    if (status.sync_info.latest_block_height === "0") throw new Error("it has made no block");
    return status.node_info.network;
  }).catch(async (error: Error) => {
    await stop();
    throw new Error(`wasmd did not start: ${error.message}\n${program.log()}`);
  });
  const endpoints = { rpc, rest: `http://127.0.0.1:${restPort}`, grpc: `127.0.0.1:${grpcPort}` };
  return { ...program, ...wasmdIdentity, ...endpoints, chainId, home, stop };
}

export const startWasmd = async (options?: WasmdOptions): Promise<Wasmd> =>
  launchWasmd(await initializeWasmd(options));
