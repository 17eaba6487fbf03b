// Decides what the block store may drop, and drops it a little at a time. See specs/node/pruning-service.md.
import { Batch } from "../store/prefix-db.ts";
import type { Producer } from "./producer.ts";
import { Refusal } from "./refusal.ts";
import type { EngineSettings } from "./settings.ts";
import type { BlockStore } from "./storage/block-store.ts";
import { compactPruned, type DataKind, dataKinds, eachKind, type Heights, prune } from "./storage/removal.ts";

/** Blocks wait for no more than the pruning of this many heights. */
const heightsAtOnce = 100;
/** Compaction rewrites files, so after each it rests for this many times as long as it took. */
const compactionRest = 20;

type CompanionSettings = EngineSettings["storage"]["pruning"]["data_companion"];

export class Pruner {
  private readonly producer: Producer;
  private readonly store: BlockStore;
  private readonly settings: CompanionSettings;
  private readonly timer: NodeJS.Timeout;
  private running?: Promise<void>;
  private savedApplicationHeight: bigint;
  private nextCompaction = 0;
  private uncompacted = false;

  constructor(
    producer: Producer,
    settings: CompanionSettings,
    interval: number,
    onFatal: (error: unknown) => void,
  ) {
    this.producer = producer;
    this.store = producer.chain.store;
    this.settings = settings;
    this.savedApplicationHeight = this.store.pruning.application;
    const { companion } = this.store.pruning;
    if (settings.enabled) {
      companion.blocks ||= BigInt(settings.initial_block_retain_height);
      companion.blockResults ||= BigInt(settings.initial_block_results_retain_height);
    }
    this.timer = setInterval(() => {
      this.running ??= this.run()
        .catch((error) => void (error instanceof Refusal || onFatal(error)))
        .finally(() => (this.running = undefined));
    }, interval).unref();
  }

  /** The producer must have stopped, which ends a run at its next step. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.running;
  }

  get applicationHeight(): bigint {
    return this.store.pruning.application;
  }

  companionHeight(kind: DataKind): bigint {
    return this.store.pruning.companion[kind];
  }

  setCompanionHeight(kind: DataKind, height: bigint): Promise<void> {
    return this.producer.betweenBlocks(async () => {
      const { store } = this;
      const current = this.companionHeight(kind);
      if (height < current)
        throw new Refusal(
          `cannot set a height lower than previously requested (${current}): its data may be gone`,
        );
      if (height === 0n) throw new Refusal("a retain height must be above 0");
      const lowest = store.lowest("blocks");
      if ((kind === "blocks" || kind === "blockResults") && (height < lowest || height > store.height)) {
        throw new Refusal(
          `invalid retain height ${height}: the stored blocks are ${lowest} to ${store.height}`,
        );
      }
      store.pruning.companion[kind] = height;
      await this.save();
    });
  }

  private save(): Promise<void> {
    const batch = new Batch(this.store.database);
    this.savedApplicationHeight = this.applicationHeight;
    this.store.savePruning(batch);
    return batch.write({ sync: true });
  }

  /** The lowest height that each kind of data must keep. */
  private targets(): Heights {
    const { store } = this;
    const application = Number(this.applicationHeight);
    const companion = eachKind((kind) => Number(this.companionHeight(kind)));
    const blocks = this.settings.enabled ? Math.min(application, companion.blocks) : application;
    // Results that are not served are held only for as long as the indexes need them.
    const blockResults = store.options.keepsResults ? Math.max(blocks, companion.blockResults) : Infinity;
    const wanted = this.settings.enabled ? { ...companion, blocks, blockResults } : eachKind(() => blocks);
    return eachKind((kind) => Math.max(store.lowest(kind), Math.min(wanted[kind], store.height)));
  }

  /** Prunes a few heights, and tells whether there were any. */
  private async step(): Promise<boolean> {
    const targets = this.targets();
    if (dataKinds.every((kind) => targets[kind] === this.store.lowest(kind))) {
      if (this.applicationHeight !== this.savedApplicationHeight) await this.save();
      return false;
    }
    await prune(
      this.store,
      eachKind((kind) => Math.min(targets[kind], this.store.lowest(kind) + heightsAtOnce)),
    );
    return true;
  }

  private async run(): Promise<void> {
    while (await this.producer.betweenBlocks(() => this.step())) this.uncompacted = true;
    const start = performance.now();
    if (!this.uncompacted || start < this.nextCompaction) return;
    this.uncompacted = false;
    await compactPruned(this.store);
    this.nextCompaction = performance.now() + (performance.now() - start) * compactionRest;
  }
}
