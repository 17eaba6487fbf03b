import type { Timing } from "./settings.ts";

/** With this many transactions in or just before a block, more are likely on their way. */
const busyCount = 16;
/** Under such load a block waits for a pause in arrivals, within these bounds: large blocks cost less for each transaction. */
const pause = 10;
const longestGathering = 250;
const enoughCount = 2000;

const heartbeatInterval = 1000;

export interface PacerOptions {
  readonly timing: Timing;
  readonly emptyBlocks: boolean;
  waiting(): number;
  /** Whether transactions have arrived whose checks are not done. */
  checking(): boolean;
  needsHeartbeat(): boolean;
  makeBlock(): void;
}

/** Decides when the next block is made. Times are milliseconds. */
export class Pacer {
  private readonly options: PacerOptions;
  private lastBlock = 0;
  private lastCount = 0;
  /** Since when a block has been wanted, and when it was last asked for. */
  private wantedSince?: number;
  private lastWish = 0;
  private state: "waiting" | "making" | "stopped" = "making";
  private cancel?: () => void;

  constructor(options: PacerOptions) {
    this.options = options;
  }

  /** Asks for a block as soon as the settings allow. */
  wish(): void {
    this.lastWish = performance.now();
    if (this.wantedSince !== undefined) return;
    this.wantedSince = this.lastWish;
    this.plan();
  }

  /** Asks for no block until `end`. What is wished for until `ready` resolves counts as granted. */
  async begin(ready: Promise<void>): Promise<void> {
    this.cancel?.();
    if (this.state === "waiting") this.state = "making";
    await ready;
    this.wantedSince = undefined;
    this.lastBlock = performance.now();
  }

  end(transactions: number): void {
    if (this.state === "making") this.state = "waiting";
    this.lastCount = transactions;
    this.plan();
  }

  stop(): void {
    this.state = "stopped";
    this.cancel?.();
  }

  private due(): number {
    const { timing, emptyBlocks, waiting, checking, needsHeartbeat } = this.options;
    const earliest = this.lastBlock + timing.betweenBlocks;
    if (emptyBlocks && timing.betweenEmptyBlocks === 0) return earliest;
    if (this.wantedSince !== undefined) {
      const gathers = Math.max(waiting(), this.lastCount) >= busyCount && waiting() < enoughCount;
      const lastArrival = checking() ? performance.now() : this.lastWish;
      return Math.max(
        earliest,
        gathers ? Math.min(lastArrival + pause, this.wantedSince + longestGathering) : 0,
      );
    }
    const idle = Math.min(
      timing.betweenEmptyBlocks || Infinity,
      needsHeartbeat() ? heartbeatInterval : Infinity,
    );
    return Math.max(earliest, this.lastBlock + idle);
  }

  private plan(): void {
    if (this.state !== "waiting") return;
    this.cancel?.();
    const wait = this.due() - performance.now();
    if (wait === Infinity) return;
    const wake = (): void => (this.due() > performance.now() ? this.plan() : this.options.makeBlock());
    // Even a block that is due waits one turn, so that requests are served between blocks.
    if (wait <= 0) {
      const immediate = setImmediate(wake);
      this.cancel = () => clearImmediate(immediate);
    } else {
      const timer = setTimeout(wake, Math.ceil(wait));
      this.cancel = () => clearTimeout(timer);
    }
  }
}
