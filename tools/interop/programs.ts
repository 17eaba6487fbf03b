import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const weftProgram = fileURLToPath(new URL("../../dist/weft.cjs", import.meta.url));

export { freePorts } from "../../src/encoding/listen.ts";
export { retry } from "./retry.ts";

/** Runs a program to its end, and gives its standard output. */
export async function runProgram(program: string, ...words: string[]): Promise<string> {
  return (await promisify(execFile)(program, words)).stdout;
}

export const runWeft = (...words: string[]): Promise<string> =>
  runProgram(process.execPath, weftProgram, ...words);

export interface Program {
  readonly child: ChildProcess;
  /** The end of what it wrote, for an error message. */
  log(): string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

const running = new Set<ChildProcess>();
process.on("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});

/** Starts a server, which ends with this process at the latest. */
export function startProgram(path: string, words: readonly string[], environment: object = {}): Program {
  const child = spawn(path, words, {
    env: { ...process.env, ...environment },
    stdio: ["ignore", "pipe", "pipe"],
  });
  running.add(child);
  let tail = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk: Buffer) => {
      tail = (tail + chunk).slice(-4000);
    });
  }
  const closed = once(child, "close").then(() => void running.delete(child));
  return {
    child,
    log: () => tail,
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return closed;
    },
  };
}

/** A running node of either kind, and where to reach it. */
export interface NodeProcess extends Program {
  readonly chainId: string;
  readonly prefix: string;
  readonly denom: string;
  readonly home: string;
  readonly rpc: string;
  readonly rest: string;
  readonly grpc: string;
}

export type WeftProcess = NodeProcess;

/** Runs a `weft` command that prints a JSON line once it serves, such as `dev --temp --json`. */
export async function startWeft(words: readonly string[], environment: object = {}): Promise<WeftProcess> {
  const program = startProgram(process.execPath, [weftProgram, ...words], environment);
  for await (const line of createInterface({ input: program.child.stdout as NodeJS.ReadableStream })) {
    const announced = JSON.parse(line);
    program.child.stdout?.resume();
    return { ...announced, ...program, chainId: announced.chain_id };
  }
  await program.stop();
  throw new Error(`weft ${words.join(" ")} ended before it served: ${program.log()}`);
}
