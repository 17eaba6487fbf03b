import { EventEmitter, once } from "node:events";
import { create } from "@bufbuild/protobuf";
import type { Logger } from "../../app/logger.ts";
import { messageOf } from "../../encoding/user-error.ts";
import { type SinkStatus, SinkStatusSchema } from "../../generated/weft/index/v1/query_pb.ts";
import { VersionUnavailable } from "../../store/errors.ts";
import type { Hold, RootStore } from "../../store/root-store.ts";
import type { StateChange } from "../../store/types.ts";
import { type Area, entriesIn } from "../ledger.ts";
import { batches, paced } from "../pace.ts";
import type { Outbox } from "./outbox.ts";
import { isOnChain, origin, samePosition, tipOf } from "./position.ts";
import type { Block, Position, Sink } from "./sink.ts";

const pauses = { first: 100, longest: 10_000 };
const page = { count: 500, size: 1_000_000 };

export interface FeederOptions {
  readonly store: RootStore;
  readonly outbox: Outbox;
  readonly logger: Logger;
  /** The cursor has moved. */
  onProgress(): Promise<void>;
  /** The result says whether to try again. */
  onFailure(message: string): boolean;
}

/** Keeps one sink level with the chain. */
export class Feeder {
  /** The sink has taken all of this chain up to here. Holding it keeps the state from pruning. */
  readonly floor: Hold;
  error: string | undefined;
  #position: Position;
  #isOpen = false;
  /** The block that the sink has had at FinalizeBlock. */
  #finalized: Position | undefined;
  #rebuildWanted = false;
  #progress: { height: bigint; done: number; total: number } | undefined;
  #running: Promise<void> | undefined;
  readonly #stopping = new AbortController();
  /** "work" wakes the feeder, "retry" ends its pause, and "change" wakes those who wait for it. */
  readonly #events = new EventEmitter().setMaxListeners(0);

  constructor(
    readonly sink: Sink,
    private readonly options: FeederOptions,
  ) {
    const { store, outbox } = options;
    const cursor = outbox.cursor(sink.name);
    this.#position = cursor?.position ?? origin;
    this.floor = store.hold(cursor ? Number(cursor.floor) : store.version);
  }

  get isCurrent(): boolean {
    return this.#isOpen && !this.isRebuilding && samePosition(this.#position, tipOf(this.options.store));
  }

  get isRebuilding(): boolean {
    return this.#rebuildWanted || this.#progress !== undefined;
  }

  /** Starting over from a block may need the engine's RPC, so no block may wait for it. */
  get needsEngine(): boolean {
    return this.#rebuildWanted || Boolean(this.#progress?.height);
  }

  get status(): SinkStatus {
    const { done = 0, total = 0 } = this.#progress ?? {};
    const percent = total && Math.floor((100 * done) / total);
    const { error } = this;
    return create(SinkStatusSchema, {
      name: this.sink.name,
      height: this.#position.height,
      state: this.#state(),
      error,
      percent,
    });
  }

  #state(): string {
    if (this.error !== undefined) return "failing";
    if (this.isRebuilding) return "rebuilding";
    if (!this.#isOpen) return "starting";
    return this.isCurrent ? "current" : "behind";
  }

  async open(): Promise<void> {
    this.#position = (await this.sink.open(this.#rebuildWanted)) ?? this.#position;
    this.#isOpen = true;
  }

  start(): void {
    this.#running = this.#run();
  }

  wake(): void {
    this.#events.emit("work");
  }

  /** Tries a failing sink again at once. */
  retry(): void {
    this.error = undefined;
    this.#events.emit("retry");
  }

  rebuild(): void {
    this.#rebuildWanted = true;
    this.retry();
    this.wake();
  }

  /** Notes that the chain has no block above a height. */
  lowerFloor(height: number): Promise<void> {
    this.floor.version = Math.min(this.floor.version, height);
    return this.#save();
  }

  /** Gives the sink a block before its commit, unless earlier ones must come first. */
  async finalize(block: Block): Promise<void> {
    if (!this.isCurrent) return;
    await this.sink.finalize?.(block);
    this.#finalized = block.position;
  }

  /** Waits until `enough`, a failure of the sink, the node's stop or a number of milliseconds. */
  async until(enough: () => boolean, milliseconds?: number): Promise<void> {
    const deadline = performance.now() + (milliseconds ?? Infinity);
    while (!enough() && this.error === undefined && !this.#stopping.signal.aborted) {
      const left = deadline - performance.now();
      if (left <= 0) return;
      await this.#next("change", left);
    }
  }

  async close(): Promise<void> {
    this.#stopping.abort();
    for (const event of ["work", "retry", "change"]) this.#events.emit(event);
    await this.sink.close();
    await this.#running;
    this.floor.release();
  }

  async #next(event: string, milliseconds = Infinity): Promise<void> {
    const timer =
      milliseconds < Infinity ? setTimeout(() => this.#events.emit(event), milliseconds) : undefined;
    await once(this.#events, event);
    clearTimeout(timer);
  }

  async #run(): Promise<void> {
    const { logger, onFailure } = this.options;
    const { signal } = this.#stopping;
    let pause = pauses.first;
    let logged: string | undefined;
    while (!signal.aborted) {
      const wasRebuilding = this.#rebuildWanted;
      try {
        if (this.isCurrent) await this.#next("work");
        else await (this.#isOpen ? this.#step() : this.open());
        if (this.isCurrent) {
          if (logged !== undefined) logger.info("a sink has caught up", { sink: this.sink.name });
          [pause, logged, this.error] = [pauses.first, undefined, undefined];
        }
      } catch (error) {
        // A rollback took away the state that the sink was reading, or a rebuild was asked for meanwhile.
        const isOutdated = error instanceof VersionUnavailable || (this.#rebuildWanted && !wasRebuilding);
        if (isOutdated) this.#isOpen = false;
        if (isOutdated || signal.aborted) continue;
        const message = messageOf(error);
        const fields = { sink: this.sink.name, height: this.#position.height, error: message };
        if (message !== logged) logger.error("a sink is failing", fields);
        [logged, this.error] = [message, message];
        this.#isOpen = false;
        const again = onFailure(message);
        this.#events.emit("change");
        if (!again) return;
        await this.#next("retry", pause);
        pause = Math.min(pause * 2, pauses.longest);
      }
      this.#events.emit("change");
    }
  }

  async #step(): Promise<void> {
    const { store, outbox } = this.options;
    const tip = tipOf(store);
    if (this.#rebuildWanted) return this.#startOver(tip);
    const commit = await outbox.after(this.#position.height);
    if (!commit || !samePosition(commit.parent, this.#position)) {
      // From as early as the outbox allows, so that the sink misses no block that is still there.
      const { parent } = (await outbox.after(this.floor.version)) ?? {};
      return this.#startOver(parent && isOnChain(store, parent) ? parent : tip);
    }
    if (!samePosition(commit.position, this.#finalized)) await this.sink.finalize?.(commit);
    await this.sink.commit(commit);
    await this.#advance(commit.position);
  }

  async #startOver(position: Position): Promise<void> {
    const { store, logger } = this.options;
    const { signal } = this.#stopping;
    const progress = { height: position.height, done: 0, total: 0 };
    const rebuilding = this.#rebuildWanted;
    async function* pages(areas: readonly Area[]): AsyncGenerator<StateChange[]> {
      if (position.height === 0n) return;
      const stores = store.at(Number(position.height));
      progress.total += areas.length;
      for (const area of areas) {
        const entries = entriesIn(stores, area);
        for await (const changes of paced(batches(entries, page, ({ value }) => value?.length ?? 0))) {
          signal.throwIfAborted();
          yield changes;
        }
        progress.done++;
      }
    }
    const report = ({ done = 0, total = 0 }): void => {
      progress.done += done;
      progress.total += total;
    };
    if (position.height > 0n)
      logger.info("a sink starts over", { sink: this.sink.name, height: position.height });
    this.#progress = progress;
    this.error = undefined;
    this.#events.emit("change");
    try {
      await this.sink.startOver({ position, rebuilding, signal, pages, report });
      if (rebuilding) this.#rebuildWanted = false;
      await this.#advance(position);
    } finally {
      this.#progress = undefined;
    }
  }

  async #advance(position: Position): Promise<void> {
    this.#position = position;
    this.#finalized = samePosition(position, this.#finalized) ? undefined : this.#finalized;
    this.error = undefined;
    if (isOnChain(this.options.store, position)) this.floor.version = Number(position.height);
    await this.#save();
    await this.options.onProgress();
  }

  #save(): Promise<void> {
    const cursor = { position: this.#position, floor: BigInt(this.floor.version) };
    return this.options.outbox.saveCursor(this.sink.name, cursor);
  }
}
