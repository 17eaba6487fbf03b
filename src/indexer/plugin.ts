import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { connectGrpc, type GrpcConnection } from "../api/grpc/client.ts";
import { recordRpc } from "../app/evidence.ts";
import type { Logger } from "../app/logger.ts";
import { pathOf } from "../app/service.ts";
import { ABCIListenerService } from "../generated/cosmos/store/streaming/abci/grpc_pb.ts";
import type { IndexSettings } from "./settings.ts";
import { decodeBlock } from "./stream/history.ts";
import { pairOf } from "./stream/outbox.ts";
import { type Block, type Commit, callMilliseconds, type Restart, type Sink } from "./stream/sink.ts";

/** What HashiCorp's go-plugin expects of its host. */
const handshakeVariables = {
  ABCI_LISTENER_PLUGIN: "ef78114d-7bdf-411c-868f-347c99a78345",
  PLUGIN_PROTOCOL_VERSIONS: "1",
  PLUGIN_MIN_PORT: "10000",
  PLUGIN_MAX_PORT: "25000",
};
const closingTime = 2000;
const callOptions = { timeoutMs: callMilliseconds };

function addressIn(line: string): string {
  const [, network, address] = /^1\|1\|(tcp|unix)\|([^|]+)\|grpc(\||$)/.exec(line.trim()) ?? [];
  if (network) return `${network}://${address}`;
  throw new Error(
    `expected a line such as 1|1|tcp|127.0.0.1:1234|grpc, but the plugin printed: ${line.slice(0, 200)}`,
  );
}

/** A program that serves the SDK's ABCIListenerService. See specs/node/index-queues.md. */
export class Plugin implements Sink {
  readonly name = "plugin";
  #running: { readonly child: ChildProcess; readonly ended: Promise<unknown> } | undefined;
  #connection: GrpcConnection<typeof ABCIListenerService> | undefined;
  #closed = false;

  constructor(
    private readonly settings: IndexSettings["streaming"]["abci"],
    private readonly logger: Logger,
  ) {}

  async open(): Promise<undefined> {
    await this.#stop();
    if (this.#closed) throw new Error("the node is stopping");
    const address = addressIn(await this.#launch());
    this.#connection = await connectGrpc(ABCIListenerService, address, "the plugin's address");
  }

  async startOver({ position }: Restart): Promise<void> {
    this.logger.warn("the plugin goes on after another block than its last", { height: position.height });
  }

  async finalize({ bytes }: Block): Promise<void> {
    recordRpc(pathOf(ABCIListenerService.method.listenFinalizeBlock));
    const { request, response } = decodeBlock(bytes);
    await this.#client.listenFinalizeBlock({ req: request, res: response }, callOptions);
  }

  async commit({ position, changes }: Commit): Promise<void> {
    const { keys } = this.settings;
    const changeSet = changes.filter(({ store }) => keys.includes("*") || keys.includes(store)).map(pairOf);
    recordRpc(pathOf(ABCIListenerService.method.listenCommit));
    await this.#client.listenCommit({ blockHeight: position.height, res: {}, changeSet }, callOptions);
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#stop();
  }

  get #client(): GrpcConnection<typeof ABCIListenerService>["client"] {
    if (!this.#connection) throw new Error("the plugin is not running");
    return this.#connection.client;
  }

  /** Gives the first line that the plugin prints. */
  #launch(): Promise<string> {
    // In a process group of its own, so that stopping it reaches whatever the shell started.
    const child = spawn("sh", ["-c", this.settings.command], {
      env: { ...process.env, ...handshakeVariables },
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const ended = new Promise((resolve) => child.on("close", resolve).on("error", resolve));
    this.#running = { child, ended };
    // Once it has ended, its process id may become another program's.
    void ended.then(() => {
      if (this.#running?.child === child) this.#running = undefined;
    });
    let complaint = "";
    const lines = (input: Readable) =>
      createInterface({ input }).on("line", (line) => this.logger.info("plugin", { line }));
    lines(child.stderr).on("line", (line) => {
      complaint = `${complaint} ${line}`.slice(-300);
    });
    return new Promise<string>((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error("the plugin printed no address in time")),
        callMilliseconds,
      ).unref();
      lines(child.stdout).once("line", (line) => {
        clearTimeout(timer);
        resolve(line);
      });
      void ended.then((code) => reject(new Error(`the plugin ended with ${code}:${complaint}`)));
    });
  }

  async #stop(): Promise<void> {
    const running = this.#running;
    this.#connection?.close();
    this.#connection = undefined;
    const group = running?.child.pid;
    if (!running || group === undefined) return;
    const signal = (name: NodeJS.Signals): void => {
      try {
        if (this.#running === running) process.kill(-group, name);
      } catch {
        // It has ended already.
      }
    };
    signal("SIGTERM");
    const timer = setTimeout(() => signal("SIGKILL"), closingTime);
    await running.ended;
    clearTimeout(timer);
  }
}
