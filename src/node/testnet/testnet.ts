// Runs a testnet's programs. See specs/node/validators.md.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { nodeStatus } from "../../api/comet.ts";
import type { Logger } from "../../app/logger.ts";
import { httpRpc } from "../../client/rpc.ts";
import { UserError } from "../../encoding/user-error.ts";
import { settingVariables } from "../../indexer/settings.ts";
import { readToml } from "../config.ts";
import { requireSameChain } from "../development-node.ts";
import { Home } from "../home.ts";
import { Lifetime } from "../lifetime.ts";
import { withStoppedNode } from "../stopped-node.ts";
import { type Child, startChild } from "./child.ts";
import { findCometBft, goThreads } from "./cometbft-program.ts";
import {
  checkOverrides,
  configureHomes,
  createHomes,
  describeHomes,
  homesOf,
  type TestnetFiles,
  type TestnetOptions,
} from "./homes.ts";

export interface StartOptions extends TestnetOptions {
  /** Without one, the testnet lives in a new folder that goes when it stops. */
  readonly home?: string;
  readonly cometbft?: string;
  readonly logger: Logger;
}

export interface TestnetNode {
  readonly rpc: string;
  readonly rest?: string;
  readonly grpc?: string;
  readonly abci: string;
  readonly home: string;
  readonly pids: { readonly application?: number; readonly cometbft?: number };
}

export interface Testnet extends TestnetFiles {
  readonly home: string;
  readonly nodes: readonly TestnetNode[];
  readonly stopped: Promise<void>;
  stop(): Promise<void>;
}

const startSeconds = 180;
const withoutSinks = Object.fromEntries(Object.values(settingVariables).map((name) => [name, ""]));

/** The programs of a testnet. One that ends spoils the start; later the others go on without it. */
class Programs {
  readonly #running = new Set<Child>();
  #stopping = false;
  /** The last end that came with an error, such as an upgrade's halt. */
  #cause: UserError | undefined;
  isStarted = false;

  constructor(
    private readonly lifetime: Lifetime,
    private readonly logger: Logger,
  ) {}

  /** A group stops as one, before the groups that were started earlier. */
  group(): (name: string, ...how: Parameters<typeof startChild>) => Child {
    const children: Child[] = [];
    this.lifetime.onStop(() => {
      this.#stopping = true;
      return Promise.all(children.map((child) => child.stop()));
    });
    return (name, ...how) => {
      const child = startChild(...how);
      children.push(child);
      this.#running.add(child);
      child.ended.then((status) => this.#ended(name, child, status)).catch(this.lifetime.fail);
      return child;
    };
  }

  async #ended(name: string, child: Child, status: number | string): Promise<void> {
    if (this.#stopping) return;
    const reason = typeof status === "number" && status > 0 ? `: ${await child.lastWords()}` : "";
    const end = new UserError(`${name} ended with ${status}${reason}`);
    if (reason) this.#cause = end;
    this.#running.delete(child);
    if (!this.isStarted || this.#running.size === 0) throw this.#cause ?? end;
    this.logger.warn(end.message, { log: child.log });
  }
}

async function isServing(rpc: string): Promise<boolean> {
  const call = httpRpc(rpc);
  const { response } = (await call("abci_info", {})) as { response: { last_block_height?: string } };
  return Number(response.last_block_height) > 0 && !(await nodeStatus(call)).sync_info.catching_up;
}

async function prepare(root: Home, options: StartOptions): Promise<TestnetFiles> {
  const { chain, validators } = options;
  if (homesOf(root).length === 0) await createHomes(root, options);
  else if (options.genesis)
    throw new UserError(`${root.directory} has a testnet; --genesis is for a new one`);
  const files = describeHomes(chain, root);
  requireSameChain(options, files, root.directory);
  if (validators !== undefined && validators !== files.homes.length) {
    throw new UserError(
      `the testnet in ${root.directory} has ${files.homes.length} nodes, not ${validators}; leave that flag out or use another home`,
    );
  }
  // A testnet that is running must keep its files.
  for (const home of files.homes) if (home.hasData) await withStoppedNode(chain, home.directory, () => {});
  await configureHomes(root, files, options);
  return files;
}

async function startNodes(
  homes: readonly Home[],
  cometbft: string,
  programs: Programs,
  unlessStopped: <Result>(work: Promise<Result>) => Promise<Result>,
): Promise<TestnetNode[]> {
  // This program again, so that a chain of one's own runs its own modules.
  const self = [process.execPath, ...process.execArgv, process.argv[1]];
  const startApplication = programs.group();
  const applications = homes.map(async (home, index) => {
    const { directory } = home;
    const { proxy_app: address, abci: transport = "socket" } = readToml(home.config("config.toml"));
    const flags = ["--home", directory, "--json", "--abci", `${address}`, "--transport", `${transport}`];
    const { output, pid } = startApplication(
      `${basename(directory)}'s application`,
      [...self, "start", ...flags],
      {
        log: join(directory, "application.log"),
        keepsOutput: true,
        environment: index === 0 ? {} : withoutSinks,
      },
    );
    const [line] = await once(createInterface({ input: output as Readable }), "line");
    const { rpc, rest, grpc, abci } = JSON.parse(line);
    return { rpc, rest, grpc, abci, home: directory, pid };
  });
  // CometBFT would wait three seconds for an application that does not listen yet.
  const listening = await unlessStopped(Promise.all(applications));
  const startCometBft = programs.group();
  return listening.map(({ pid: application, ...node }) => {
    const { pid } = startCometBft(
      `${basename(node.home)}'s CometBFT`,
      [cometbft, "start", "--home", node.home, "--proxy_app", node.abci],
      {
        log: join(node.home, "cometbft.log"),
        // A CMTHOME that the user has set would win over --home.
        environment: { CMTHOME: node.home, GOMAXPROCS: process.env.GOMAXPROCS ?? `${goThreads}` },
      },
    );
    return { ...node, pids: { application, cometbft: pid } };
  });
}

/** Starts a testnet, making it first if its home has none, and returns once every node has a block. */
export async function startTestnet(options: StartOptions): Promise<Testnet> {
  checkOverrides(options);
  const cometbft = findCometBft(options.cometbft);
  const root = new Home(options.home ?? mkdtempSync(join(tmpdir(), "weft-")));
  const lifetime = new Lifetime();
  const { stop, stopped } = lifetime;
  if (options.home === undefined) {
    lifetime.onStop(() => rmSync(root.directory, { recursive: true, force: true, maxRetries: 3 }));
  }
  const unlessStopped = <Result>(work: Promise<Result>): Promise<Result> =>
    Promise.race([work, stopped as Promise<never>]);
  try {
    const files = await prepare(root, options);
    const programs = new Programs(lifetime, options.logger);
    const nodes = await startNodes(files.homes, cometbft, programs, unlessStopped);
    const deadline = Date.now() + startSeconds * 1000;
    for (const { rpc, home } of nodes) {
      while (!(await unlessStopped(isServing(rpc).catch(() => false)))) {
        if (Date.now() > deadline) {
          throw new UserError(`there is no block after ${startSeconds} seconds; see the logs in ${home}`);
        }
        await setTimeout(100);
      }
    }
    programs.isStarted = true;
    return { ...files, home: root.directory, nodes, stop, stopped };
  } catch (error) {
    await stop();
    throw error;
  }
}
