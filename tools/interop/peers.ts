// Real CometBFT and wasmd, built from the Go modules that peers/*/go.mod pin.
import { spawnSync } from "node:child_process";
import { hash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const peerNames = ["wasmd", "cometbft-0.38", "cometbft-0.40"] as const;
export type PeerName = (typeof peerNames)[number];

/** Where peers are kept between runs, outside the checkout. */
export const peerCache = process.env.WEFT_PEER_CACHE ?? join(homedir(), ".cache", "weft", "peers");

const moduleFolder = (peer: PeerName): string => fileURLToPath(new URL(`peers/${peer}`, import.meta.url));

function go(peer: PeerName, words: string[], environment: object = {}): string {
  const { status, stdout, error } = spawnSync("go", words, {
    cwd: moduleFolder(peer),
    env: { ...process.env, ...environment },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
  });
  if (error) throw new Error(`building ${peer} needs Go 1.26 on the PATH: ${error.message}`);
  if (status !== 0) throw new Error(`"go ${words.join(" ")}" failed for ${peer}`);
  return stdout.trim();
}

/** The source folder of a Go module that a peer uses, such as the one with wasmd's test contracts. */
export function goModuleFolder(peer: PeerName, module: string): string {
  return JSON.parse(go(peer, ["mod", "download", "-json", module])).Dir;
}

/** The path of one of a peer's programs, which is built first if need be. */
export function peerProgram(peer: PeerName, program: string = peer.split("-")[0]): string {
  const folder = join(peerCache, peer);
  const stamp = join(folder, "built-from");
  const wanted = hash("sha256", readFileSync(join(moduleFolder(peer), "go.mod")));
  const path = join(folder, program);
  // wasmd loads its virtual machine from Go's module cache, which may have been cleaned.
  const runs = (): boolean => spawnSync(path, ["--help"], { stdio: "ignore" }).status === 0;
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted || !(checked.has(path) || runs())) {
    process.stderr.write(`building ${peer}, which takes some minutes the first time\n`);
    go(peer, ["install", "tool"], { GOBIN: folder });
    writeFileSync(stamp, wanted);
  }
  checked.add(path);
  return path;
}

const checked = new Set<string>();
