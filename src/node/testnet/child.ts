import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { open } from "node:fs/promises";
import type { Readable, Writable } from "node:stream";

export interface Child {
  readonly pid?: number;
  readonly log: string;
  /** Only if it was asked for. Otherwise standard output goes to the log. */
  readonly output: Readable | null;
  /** The exit code or the signal. */
  readonly ended: Promise<number | string>;
  stop(): Promise<unknown>;
}

const patience = 10_000;

/**
 * The shell becomes the program, and leaves a watcher on a pipe from this process. If the pipe closes without
 * a word, this process has died, perhaps by SIGKILL, and the watcher ends the program.
 */
const watched = 'sh -c "read word || kill -9 $$" <&3 >/dev/null 2>&1 & exec "$@" 3<&-';

/** Starts a program that never outlives this process. */
export function startChild(
  words: readonly string[],
  { log, keepsOutput, environment }: { log: string; keepsOutput?: boolean; environment?: object },
): Child {
  const file = openSync(log, "a");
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
    stop() {
      const timer = setTimeout(() => child.kill("SIGKILL"), patience);
      child.kill("SIGTERM");
      return ended.finally(() => clearTimeout(timer));
    },
  };
}

/** The last line of a child's log that tells of an error, or else its last line. */
export async function lastWords({ log }: Child): Promise<string> {
  const file = await open(log);
  try {
    const length = 16_384;
    const position = Math.max(0, (await file.stat()).size - length);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
    const lines = buffer.toString("utf8", 0, bytesRead).trim().split("\n").slice(-100);
    return lines.findLast((line) => /^(error|panic):/i.test(line)) ?? lines[lines.length - 1];
  } finally {
    await file.close();
  }
}
