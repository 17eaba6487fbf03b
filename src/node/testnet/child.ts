import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, createReadStream, openSync, statSync } from "node:fs";
import type { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";

export interface Child {
  readonly pid?: number;
  readonly log: string;
  /** Only if it was asked for. Otherwise standard output goes to the log. */
  readonly output: Readable | null;
  /** The exit code or the signal. */
  readonly ended: Promise<number | string>;
  lastWords(): Promise<string>;
  stop(): Promise<unknown>;
}

const patience = 10_000;

/**
 * The shell becomes the program, and leaves a watcher on a pipe from this process. If the pipe closes without
 * a word, this process has died, perhaps by SIGKILL, and the watcher ends the program.
 */
const watched = 'sh -c "read word || kill -9 $$" <&3 >/dev/null 2>&1 & exec "$@" 3<&-';

/** The last line after `start` that tells of an error, or else the last line. */
async function lastWords(log: string, start: number): Promise<string> {
  const tail = createReadStream(log, { start: Math.max(start, statSync(log).size - 16_384) });
  const lines = (await text(tail)).trim().split("\n");
  return lines.findLast((line) => /^(error|panic):/i.test(line)) ?? lines[lines.length - 1];
}

/** Starts a program that never outlives this process. */
export function startChild(
  words: readonly string[],
  { log, keepsOutput, environment }: { log: string; keepsOutput?: boolean; environment?: object },
): Child {
  const file = openSync(log, "a");
  const { size } = statSync(log);
  // In a group of its own, Ctrl-C does not reach it, and the programs can be stopped in the right order.
  const child = spawn("/bin/sh", ["-c", watched, "sh", ...words], {
    detached: true,
    env: { ...process.env, ...environment },
    stdio: ["ignore", keepsOutput ? "pipe" : file, file, "pipe"],
  });
  closeSync(file);
  const watcher = (child.stdio[3] as Writable).on("error", () => {});
  const ended = once(child, "exit").then(([code, signal]) => {
    watcher.end("ended\n");
    return code ?? signal;
  });
  return {
    pid: child.pid,
    log,
    output: child.stdout,
    ended,
    lastWords: () => lastWords(log, size),
    stop() {
      const timer = setTimeout(() => child.kill("SIGKILL"), patience);
      child.kill("SIGTERM");
      return ended.finally(() => clearTimeout(timer));
    },
  };
}
