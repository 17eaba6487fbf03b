import { Halt } from "../../app/errors.ts";
import type { Logger } from "../../app/logger.ts";
import type { BlockObserver, FinalizedBlock } from "../../app/observer.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import type { Batch } from "../../store/prefix-db.ts";
import type { RootStore } from "../../store/root-store.ts";
import { Feeder } from "./feeder.ts";
import { encodeBlock } from "./history.ts";
import { Outbox } from "./outbox.ts";
import { positionAt, tipOf } from "./position.ts";
import type { Block, Sink } from "./sink.ts";

const farewell = 2000;

export interface StreamOptions {
  readonly store: RootStore;
  readonly sinks: readonly Sink[];
  readonly logger: Logger;
  readonly stopsOnError: boolean;
  /** Keeps every record, for sinks that are not running now. */
  readonly keepsOutbox?: boolean;
  onHalt(halt: Halt): void;
}

/** Writes each block to the outbox, and has a feeder take it to each sink. See specs/node/indexer.md. */
export class ChangeStream implements BlockObserver {
  readonly feeders: readonly Feeder[];
  halt: Halt | undefined;
  readonly #outbox: Outbox;
  #block: Block | undefined;

  constructor(private readonly options: StreamOptions) {
    const { store, logger, sinks, stopsOnError, keepsOutbox } = options;
    const outbox = new Outbox(store);
    this.#outbox = outbox;
    this.feeders = sinks.map(
      (sink) =>
        new Feeder(sink, {
          store,
          outbox,
          logger,
          onProgress: async () => void (keepsOutbox || (await outbox.trim(this.keepsFrom()))),
          onFailure: (message) => {
            if (stopsOnError) this.#halt("Commit", sink, store.version, message);
            return !stopsOnError;
          },
        }),
    );
  }

  async start(): Promise<void> {
    await this.rolledBack(this.options.store.version);
    for (const feeder of this.feeders) {
      // As in the SDK, a plugin that cannot start is a mistake in the settings.
      if (!this.options.stopsOnError && feeder.sink.name !== "plugin") continue;
      await feeder.open().catch((error) => {
        throw new UserError(`failed to load streaming ${feeder.sink.name}: ${messageOf(error)}`);
      });
    }
    for (const feeder of this.feeders) feeder.start();
  }

  async finalized({ request, response }: FinalizedBlock): Promise<void> {
    const block = {
      position: positionAt(request.height, response.appHash),
      bytes: encodeBlock(request, response),
    };
    this.#block = block;
    if (!this.options.stopsOnError) return;
    await this.#waitForSinks();
    for (const feeder of this.feeders) {
      await feeder.finalize(block).catch((error) => {
        throw this.#halt("FinalizeBlock", feeder.sink, Number(request.height), messageOf(error));
      });
    }
  }

  committing({ changes }: FinalizedBlock, batch: Batch): void {
    this.#outbox.add(batch, { ...(this.#block as Block), parent: tipOf(this.options.store), changes });
    this.#block = undefined;
  }

  async committed(): Promise<void> {
    for (const feeder of this.feeders) feeder.wake();
    if (this.options.stopsOnError) await this.#waitForSinks();
  }

  async rolledBack(height: number): Promise<void> {
    await Promise.all(this.feeders.map((feeder) => feeder.lowerFloor(height)));
    await this.#outbox.truncate(height);
    for (const feeder of this.feeders) feeder.wake();
  }

  rebuild(): void {
    for (const feeder of this.feeders) if (feeder.sink.isIndex) feeder.rebuild();
  }

  keepsFrom(): number {
    return Math.min(...this.feeders.map(({ floor }) => floor.version));
  }

  async close(): Promise<void> {
    await Promise.all(
      this.feeders.map(async (feeder) => {
        await feeder.until(() => feeder.status.state !== "behind", farewell);
        await feeder.close();
      }),
    );
  }

  async #waitForSinks(): Promise<void> {
    for (const feeder of this.feeders) await feeder.until(() => feeder.isCurrent || feeder.needsEngine);
    if (this.halt) throw this.halt;
  }

  #halt(step: string, { name }: Sink, height: number, message: string): Halt {
    this.halt ??= new Halt(
      `${step} listening hook failed at height ${height}, in the ${name} sink: ${message}`,
    );
    this.options.onHalt(this.halt);
    return this.halt;
  }
}
