import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toUtf8 } from "../../src/encoding/binary.ts";
import { updateSettingsFile } from "../../src/node/config.ts";
import { goThreads } from "../../src/node/testnet/cometbft-program.ts";
import { peerProgram } from "../interop/peers.ts";
import { freePorts, runProgram, startProgram } from "../interop/programs.ts";
import { reach, startTestnet } from "../interop/testnet.ts";
import { wasmdIdentityFlags } from "../interop/wasmd.ts";
import { using } from "./chains.ts";
import { type Figure, medianOf } from "./figure.ts";
import { type LoadOptions, runLoad, sendsPerSecond } from "./load.ts";
import { sendCount, wasmdSendRate } from "./sends.bench.ts";

const peer = "cometbft-0.38";

const weftRate = (options: LoadOptions): Promise<number> =>
  using(startTestnet(peerProgram(peer), "--temp", "--validators", "1", ...wasmdIdentityFlags), (target) =>
    sendsPerSecond(target, sendCount, options),
  );

/** What the socket allows any application: CometBFT's own example does next to nothing for a transaction. */
async function exampleRate(): Promise<number> {
  const home = mkdtempSync(join(tmpdir(), "cometbft-"));
  const [abci, rpc, p2p] = (await freePorts(3)).map((port) => `tcp://127.0.0.1:${port}`);
  await runProgram(peerProgram(peer), "init", "--home", home);
  updateSettingsFile(join(home, "config", "config.toml"), {
    proxy_app: abci,
    "rpc.laddr": rpc,
    "p2p.laddr": p2p,
    "rpc.max_request_batch_size": 1000,
    "consensus.timeout_commit": "500ms",
  });
  const programs = [
    startProgram(peerProgram(peer, "abci-cli"), ["kvstore", "--address", abci]),
    startProgram(peerProgram(peer), ["start", "--home", home], { GOMAXPROCS: `${goThreads}` }),
  ];
  try {
    const target = { rpc: rpc.replace("tcp", "http") };
    await reach([target], 1);
    const aboutASend = "x".repeat(300);
    return await runLoad(
      target,
      Array.from({ length: sendCount }, (_, index) => toUtf8(`${index}=${aboutASend}`)),
    );
  } finally {
    for (const program of programs.reverse()) await program.stop("SIGKILL");
    rmSync(home, { recursive: true, force: true });
  }
}

export async function measure(): Promise<Figure[]> {
  const against = { unit: "/s", ...(await wasmdSendRate()) };
  return [
    {
      name: "Sends under CometBFT",
      value: await medianOf(3, () => weftRate({})),
      ...against,
      target: { atLeast: 1 },
    },
    {
      name: "Sends under CometBFT, five batches at a time",
      value: await medianOf(3, () => weftRate({ parallel: true })),
      ...against,
    },
    { name: "CometBFT's own kvstore on the same socket", value: await medianOf(3, exampleRate), ...against },
  ];
}
