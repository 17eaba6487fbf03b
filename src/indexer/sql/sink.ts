import { setTimeout } from "node:timers/promises";
import { create, type DescFile, type Registry, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { UserError } from "../../encoding/user-error.ts";
import type { StateChange } from "../../store/types.ts";
import { Child } from "../child.ts";
import { areasOf, type Ledger } from "../ledger.ts";
import { paced } from "../pace.ts";
import type { History } from "../stream/history.ts";
import { isOnChain, samePosition, storedPosition } from "../stream/position.ts";
import type { Commit, Position, Restart, Sink } from "../stream/sink.ts";
import type { Target } from "./connection.ts";
import type { SqlMethods } from "./index-sql.worker.ts";
import type { Reading } from "./reader.ts";
import { type Replacement, replacementsOf, type SpatialColumns } from "./rows.ts";

type Database = Child<SqlMethods>;

const enginePause = 50;

export function readTarget(index: string, folder: string): Target {
  if (index.toLowerCase() === "embedded") return { folder };
  if (/^postgres(ql)?:\/\//i.test(index)) return { url: index };
  throw new UserError('index must be "embedded" or a URL such as postgres://user@localhost/database');
}

/** The registry's files, each after those that it imports. */
function descriptorsOf(registry: Registry): Uint8Array {
  const files = new Map<string, DescFile>();
  const add = (file: DescFile): void => {
    if (files.has(file.name)) return;
    file.dependencies.forEach(add);
    files.set(file.name, file);
  };
  for (const type of registry) add(type.file);
  const file = [...files.values()].map(({ proto }) => proto);
  return toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file }));
}

/** See specs/node/index-sql.md. */
export class SqlSink implements Sink {
  readonly name = "sql";
  readonly isIndex = true;
  readonly #children = new Set<Database>();
  #writer: Database | undefined;
  #spatial: SpatialColumns = {};
  #queue: Promise<unknown> = Promise.resolve();
  #readings: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(
    private readonly ledger: Ledger,
    private readonly target: Target,
    private readonly history: History,
  ) {}

  open(replace: boolean): Promise<Position> {
    return this.#inTurn(() => this.#prepare(replace));
  }

  async commit({ parent, position, bytes, changes }: Commit): Promise<void> {
    await this.#call("commit", { parent, position, bytes, replacements: await this.#replacements(changes) });
  }

  async startOver(restart: Restart): Promise<void> {
    const { tables, store } = this.ledger;
    const { position, rebuilding, report } = restart;
    const top = Number(position.height);
    await this.#call("empty", [...new Set(tables.map(({ table }) => table))]);
    const common = await this.#lastCommonBlock(position.height);
    await this.#call("removeBlocksAbove", common);
    const first = Math.max(rebuilding ? 0 : common + 1, await this.#earliestBlock(restart));
    report({ total: Math.max(0, top - first + 1) });
    for await (const changes of restart.pages(areasOf(tables))) {
      await this.#call("fill", await this.#replacements(changes));
    }
    for (let height = first; height <= top; height++) {
      restart.signal.throwIfAborted();
      const appHash = storedPosition(store, height)?.appHash;
      const bytes = await this.history.block(height);
      if (bytes) await this.#call("replaceBlock", { height, bytes, appHash });
      report({ done: 1 });
    }
    await this.#call("complete", position);
  }

  /** Runs a user's query, one at a time. On a server it has a connection of its own, and so never delays a block. */
  read(query: string, seconds: number): Promise<Reading> {
    if ("folder" in this.target) return this.#call("read", { query, seconds }, seconds);
    const reading = this.#readings.then(async () => {
      const reader = await this.#connect();
      return reader.call("read", { query, seconds }, seconds + 1).finally(() => this.#end(reader));
    });
    this.#readings = reading.catch(() => {});
    return reading;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#children].map((child) => this.#end(child)));
  }

  /** The embedded database's process dies with a query that runs out of time, and comes back here. */
  readonly #call: Database["call"] = (name, argument, seconds) =>
    this.#inTurn(async () => {
      if (!this.#writer?.alive) await this.#prepare(false);
      return (this.#writer as Database).call(name, argument, seconds);
    }) as never;

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #prepare(replace: boolean): Promise<Position> {
    // A server's connection may have broken, and is cheap to make again.
    if (this.#writer && ("url" in this.target || !this.#writer.alive)) await this.#end(this.#writer);
    if (!this.#writer?.alive) this.#writer = await this.#connect();
    const { chain, identity, sql } = this.ledger;
    const { position, spatial } = await this.#writer.call("prepare", {
      chainId: identity.chainId,
      prefix: identity.prefix,
      modulesSql: sql.join(";\n"),
      descriptors: descriptorsOf(chain.registry),
      replace,
    });
    this.#spatial = spatial;
    return position;
  }

  async #connect(): Promise<Database> {
    if (this.#closed) throw new Error("the node is stopping");
    const child: Database = new Child("index-sql.worker.js");
    this.#children.add(child);
    await child.call("connect", this.target).catch(async (error) => {
      await this.#end(child);
      throw error;
    });
    return child;
  }

  async #end(child: Database): Promise<void> {
    await child.close();
    this.#children.delete(child);
  }

  async #replacements(changes: readonly StateChange[]): Promise<Replacement[]> {
    const all: Replacement[] = [];
    for await (const replacement of paced(replacementsOf(this.ledger, changes, this.#spatial)))
      all.push(replacement);
    return all;
  }

  /** The index's highest block that is still on the chain. One whose state is pruned is too old to have been undone. */
  async #lastCommonBlock(top: bigint): Promise<number> {
    for (let upTo = top; ; ) {
      const blocks = await this.#call("blocksUpTo", upTo);
      if (blocks.length === 0) return 0;
      for (const block of blocks) {
        const stored = storedPosition(this.ledger.store, Number(block.height));
        if (!stored || samePosition(stored, block)) return Number(block.height);
        upTo = block.height - 1n;
      }
    }
  }

  /** Waits for the engine, which starts after the stream. */
  async #earliestBlock({ position, signal }: Restart): Promise<number> {
    while (position.height > 0n && isOnChain(this.ledger.store, position)) {
      const earliest = await this.history.earliest(Number(position.height));
      if (earliest !== undefined) return Math.max(1, earliest);
      await setTimeout(enginePause, undefined, { signal });
    }
    return Infinity;
  }
}
