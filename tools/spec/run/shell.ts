import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { createInterface } from "node:readline";

const maximumCommandSeconds = 120;

export const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** One `sh` for a whole tutorial, so that its variables and its folder last from one command to the next. */
export class Shell {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #lines: AsyncIterator<string>;

  constructor(cwd: string, env: NodeJS.ProcessEnv) {
    // Its own process group lets `close` stop whatever it has started.
    this.#process = spawn("sh", { cwd, env, detached: true });
    // A shell that has gone shows as the end of its output.
    for (const source of [this.#process, this.#process.stdin])
      source.on("error", () => this.#process.stdout.push(null));
    this.#lines = createInterface({ input: this.#process.stdout })[Symbol.asyncIterator]();
  }

  /** Gives no code if the command ended the shell or ran out of time. */
  async run(command: string): Promise<{ output: string; code?: number }> {
    const marker = randomUUID();
    this.#process.stdin.write(
      `command eval ${quote(command)} </dev/null 2>&1; printf '\\n${marker}%s\\n' $?\n`,
    );
    const timer = setTimeout(() => this.close(), maximumCommandSeconds * 1000);
    const lines: string[] = [];
    let next = await this.#lines.next();
    for (; !next.done && !next.value.startsWith(marker); next = await this.#lines.next())
      lines.push(next.value);
    clearTimeout(timer);
    return {
      output: lines.join("\n"),
      code: next.done ? undefined : Number(next.value.slice(marker.length)),
    };
  }

  close(): void {
    try {
      if (this.#process.pid) process.kill(-this.#process.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  }
}
