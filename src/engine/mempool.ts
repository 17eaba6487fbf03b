import { LRUCache } from "lru-cache";
import type { AbciApplication } from "../app/abci.ts";
import { sizeInBlock } from "../encoding/block-size.ts";
import {
  CheckTxType,
  type ExecTxResult,
  type ResponseCheckTx,
} from "../generated/tendermint/abci/types_pb.ts";
import { Refusal } from "./refusal.ts";
import type { EngineSettings } from "./settings.ts";

export interface PendingTransaction {
  readonly bytes: Uint8Array;
  readonly hash: string;
  /** Undefined until its check has passed. */
  gas?: bigint;
}

export interface MempoolOptions {
  readonly application: AbciApplication;
  readonly settings: EngineSettings["mempool"];
  /** The most bytes that a block can hold at present. */
  room(): number;
  onAdmitted(): void;
  onFatal(error: unknown): void;
}

/**
 * Checked transactions in order of arrival. The application's check state follows that order, so the
 * producer holds new checks back from the choice of a block's transactions until the rest are rechecked.
 */
export class Mempool {
  private readonly options: MempoolOptions;
  /** A transaction takes its place when its check begins, so that a slow answer cannot reorder it. */
  private readonly pending = new Map<string, PendingTransaction>();
  private readonly seen?: LRUCache<string, true>;
  private held?: (() => void)[];
  private running = 0;
  private onIdle?: () => void;
  bytes = 0;

  constructor(options: MempoolOptions) {
    this.options = options;
    if (options.settings.cache_size > 0) this.seen = new LRUCache({ max: options.settings.cache_size });
  }

  get size(): number {
    return this.pending.size;
  }

  has(hash: string): boolean {
    return this.pending.has(hash);
  }

  get checking(): boolean {
    return this.running > 0;
  }

  /** Throws CometBFT's own words, from which the SDK's clients derive their codes 19, 20 and 21. */
  private requireRoom(bytes: Uint8Array, hash: string): void {
    const { size, max_txs_bytes, max_tx_bytes } = this.options.settings;
    if (this.size >= size || this.bytes + bytes.length > max_txs_bytes) {
      throw new Refusal(
        `mempool is full: number of txs ${this.size} (max: ${size}), total txs bytes ${this.bytes} (max: ${max_txs_bytes})`,
      );
    }
    if (bytes.length > max_tx_bytes) {
      throw new Refusal(`Tx too large. Max size is ${max_tx_bytes}, but got ${bytes.length}`);
    }
    if (sizeInBlock(bytes) > this.options.room()) {
      throw new Refusal(
        `tx pre check: tx size is too big: ${sizeInBlock(bytes)}, max: ${this.options.room()}`,
      );
    }
    if (this.pending.has(hash) || this.seen?.has(hash)) throw new Refusal("tx already exists in cache");
  }

  /** Throws at once if there is no room; otherwise resolves to the application's verdict. */
  add(bytes: Uint8Array, hash: string): Promise<ResponseCheckTx> {
    this.requireRoom(bytes, hash);
    const transaction: PendingTransaction = { bytes, hash };
    this.pending.set(hash, transaction);
    this.bytes += bytes.length;
    return this.whenOpen(() =>
      this.run(bytes, CheckTxType.NEW, (response) => {
        if (response.code !== 0) return this.remove(hash, false);
        transaction.gas = response.gasWanted;
        this.options.onAdmitted();
      }),
    );
  }

  /** Checks a transaction without keeping it. */
  check(bytes: Uint8Array): Promise<ResponseCheckTx> {
    return this.whenOpen(() => this.run(bytes, CheckTxType.NEW, () => {}));
  }

  private whenOpen<Result>(start: () => Promise<Result>): Promise<Result> {
    const { held } = this;
    return held ? new Promise((resolve) => held.push(() => resolve(start()))) : start();
  }

  private async run(
    tx: Uint8Array,
    type: CheckTxType,
    settle: (response: ResponseCheckTx) => void,
  ): Promise<ResponseCheckTx> {
    this.running++;
    try {
      const response = await this.options.application.checkTx({
        $typeName: "tendermint.abci.RequestCheckTx",
        tx,
        type,
      });
      settle(response);
      return response;
    } catch (error) {
      this.options.onFatal(error);
      throw error;
    } finally {
      if (--this.running === 0) this.onIdle?.();
    }
  }

  /** Holds new checks back, and waits for those under way. */
  async hold(): Promise<void> {
    this.held ??= [];
    if (this.running > 0) await new Promise<void>((resolve) => (this.onIdle = resolve));
  }

  /** Rechecks what waits against the application's new state, and then lets the held checks follow. */
  release(): void {
    const held = this.held ?? [];
    this.held = undefined;
    for (const { bytes, hash } of this.options.settings.recheck ? this.admitted() : []) {
      this.run(bytes, CheckTxType.RECHECK, ({ code }) => code !== 0 && this.remove(hash, false)).catch(
        () => {},
      );
    }
    for (const start of held) start();
  }

  *admitted(): Generator<PendingTransaction> {
    for (const transaction of this.pending.values()) if (transaction.gas !== undefined) yield transaction;
  }

  /** The oldest transactions that fit. A limit of -1 is none. */
  reap(maximumBytes: number, maximumGas: bigint): PendingTransaction[] {
    const reaped: PendingTransaction[] = [];
    let [bytes, gas] = [0, 0n];
    for (const transaction of this.admitted()) {
      bytes += sizeInBlock(transaction.bytes);
      gas += transaction.gas ?? 0n;
      if ((maximumBytes >= 0 && bytes > maximumBytes) || (maximumGas >= 0n && gas > maximumGas)) {
        if (reaped.length > 0) break;
        // It fits no block, and would hold up all behind it.
        this.remove(transaction.hash, false);
        [bytes, gas] = [0, 0n];
      } else reaped.push(transaction);
    }
    return reaped;
  }

  removeCommitted(hashes: readonly string[], results: readonly ExecTxResult[]): void {
    for (const [index, hash] of hashes.entries()) this.remove(hash, results[index].code === 0);
  }

  /** A transaction that failed may be sent again; one that succeeded is remembered. */
  remove(hash: string, succeeded: boolean): void {
    this.bytes -= this.pending.get(hash)?.bytes.length ?? 0;
    this.pending.delete(hash);
    if (succeeded || this.options.settings["keep-invalid-txs-in-cache"]) this.seen?.set(hash, true);
  }

  /** Forgets every admitted and committed transaction, as when the chain goes back in time. */
  clear(): void {
    for (const { hash } of this.admitted()) this.remove(hash, false);
    this.seen?.clear();
  }
}
