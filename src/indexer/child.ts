// A database engine runs in a process of its own, where a query can be killed and memory can be bounded.
import { type ChildProcess, fork } from "node:child_process";
import { Worker } from "node:worker_threads";
import { shippedFile } from "../encoding/shipped.ts";
import { messageOf } from "../encoding/user-error.ts";

type Methods = Record<string, (argument: never) => unknown>;
type Reply = { readonly value?: unknown; readonly error?: { message: string; code?: string } };

export class OutOfTime extends Error {}

const closingTime = 3000;

/** The node's end. It starts the process with the first call, and makes one call at a time. */
export class Child<Api extends Methods> {
  #process: ChildProcess | undefined;
  #ended: Promise<Error> | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #pending: ((reply: Reply | Error) => void) | undefined;
  #death: Error | undefined;

  constructor(
    private readonly file: string,
    private readonly nodeFlags: string[] = [],
  ) {}

  get alive(): boolean {
    return this.#death === undefined;
  }

  /** A call that takes more than `seconds` kills the process. */
  call<Name extends keyof Api & string>(
    name: Name,
    argument: Parameters<Api[Name]>[0],
    seconds?: number,
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    const result = this.#queue.then(() => this.#exchange({ name, argument }, seconds));
    this.#queue = result.catch(() => {});
    return result as never;
  }

  /** Gives an idle process a moment to end by itself. */
  async close(): Promise<void> {
    this.#death ??= new Error("the process has been closed");
    if (this.#process?.connected) this.#process.disconnect();
    const timer = setTimeout(() => this.#process?.kill("SIGKILL"), this.#pending ? 0 : closingTime);
    await this.#ended;
    clearTimeout(timer);
  }

  async #exchange(request: object, seconds?: number): Promise<unknown> {
    if (this.#death) throw this.#death;
    this.#process ??= this.#start();
    const child = this.#process;
    const expire = (): void => {
      this.#death = new OutOfTime(`the query was stopped after ${seconds} seconds`);
      child.kill("SIGKILL");
    };
    const timer = seconds === undefined ? undefined : setTimeout(expire, seconds * 1000);
    const reply = await new Promise<Reply | Error>((resolve) => {
      this.#pending = resolve;
      // A failure to send means that the process is ending, which settles the call.
      child.send(request, () => {});
    });
    this.#pending = undefined;
    clearTimeout(timer);
    if (reply instanceof Error) throw reply;
    if (reply.error) throw Object.assign(new Error(), reply.error);
    return reply.value;
  }

  #start(): ChildProcess {
    // Detached, so that Ctrl-C reaches only the node, which stops its parts in order.
    const child = fork(shippedFile(this.file), {
      execArgv: this.nodeFlags,
      serialization: "advanced",
      detached: true,
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    child.on("message", (reply: Reply) => this.#pending?.(reply));
    this.#ended = new Promise<Error>((resolve) => {
      child.on("error", resolve);
      child.on("exit", (code, signal) => resolve(new Error(`${this.file} ended with ${signal ?? code}`)));
    }).then((error) => {
      this.#death ??= error;
      this.#pending?.(this.#death);
      return error;
    });
    return child;
  }
}

/** A busy process cannot notice that the node has died, so a thread watches for that. */
const watchdog = `const parent = require("node:worker_threads").workerData;
setInterval(() => process.ppid === parent || process.kill(process.pid, "SIGKILL"), 1000);`;

/** The process's end. */
export function serveParent(methods: Methods, close: () => unknown = () => {}): void {
  new Worker(watchdog, { eval: true, workerData: process.ppid, execArgv: [] }).unref();
  process.on("message", async ({ name, argument }: { name: string; argument: never }) => {
    let reply: Reply;
    try {
      reply = { value: await methods[name](argument) };
    } catch (error) {
      const { code } = error as { code?: string };
      reply = { error: { message: messageOf(error) || String(code), code } };
    }
    process.send?.(reply, undefined, undefined, () => {});
  });
  process.on("disconnect", async () => {
    await close();
    process.exit();
  });
}
