import { create } from "@bufbuild/protobuf";
import { roomForTransactions } from "../app/consensus-params.ts";
import { consensusAddress } from "../crypto/tendermint.ts";
import { toUpperHex } from "../encoding/binary.ts";
import { timeFromWire } from "../encoding/time.ts";
import { millisecond } from "../encoding/time-text.ts";
import { messageOf } from "../encoding/user-error.ts";
import { wallClock } from "../encoding/wall-clock.ts";
import { RequestCommitSchema } from "../generated/tendermint/abci/types_pb.ts";
import { type BlockRecord, heightOf, type NextState, transactionHash } from "./block.ts";
import type { Chain, Origin } from "./handshake.ts";
import { Mempool } from "./mempool.ts";
import { Pacer } from "./pacer.ts";
import { assemble, decide, isAccepted, type Proposal, prepare, type Slot } from "./proposal.ts";
import { Refusal } from "./refusal.ts";
import type { EngineSettings, Timing } from "./settings.ts";
import type { CommittedBlock } from "./storage/block-store.ts";
import { truncate } from "./storage/removal.ts";
import { powerOf, totalPower } from "./validators.ts";

export interface ProducerOptions {
  readonly settings: EngineSettings;
  readonly timing: Timing;
  needsHeartbeat(): boolean;
  onFatal(error: unknown): void;
}

/** What the development controls may fix about a block. */
export interface BlockOrder {
  /** The block's time, given the chain's clock. The clock runs on from there. */
  time?(now: bigint): bigint;
  /** The block's only transactions, which pass neither the mempool nor the application's choice. */
  readonly transactions?: Uint8Array[];
}

/** Makes the blocks, one at a time. */
export class Producer {
  readonly chain: Chain;
  readonly mempool: Mempool;
  readonly blockListeners = new Set<(committed: CommittedBlock) => void>();
  readonly revertListeners = new Set<(height: number) => void | Promise<void>>();
  private readonly origin: Origin;
  private readonly options: ProducerOptions;
  private readonly pacer: Pacer;
  private queue: Promise<unknown> = Promise.resolve();
  /** The hashes of the block that has left the mempool but cannot be seen yet. */
  private committing: readonly string[] = [];
  private stopped = false;
  private warned = false;

  constructor(chain: Chain, origin: Origin, options: ProducerOptions) {
    this.chain = chain;
    this.origin = origin;
    this.options = options;
    this.mempool = new Mempool({
      application: chain.application,
      settings: options.settings.mempool,
      room: () => roomForTransactions(this.state.params, this.state.validators.length),
      onAdmitted: () => this.pacer.wish(),
      onFatal: (error) => this.fail(error),
    });
    this.pacer = new Pacer({
      timing: options.timing,
      emptyBlocks: options.settings.consensus.create_empty_blocks,
      waiting: () => this.mempool.size,
      checking: () => this.mempool.checking,
      needsHeartbeat: options.needsHeartbeat,
      makeBlock: () => void this.makeBlock().catch(() => {}),
    });
  }

  /** What the next block is made from. */
  get state(): NextState {
    return this.chain.store.tip?.next ?? this.origin.state;
  }

  /** The time that a block made now would have. It never goes back, whatever the machine's clock does. */
  now(): bigint {
    const { store, genesis } = this.chain;
    const earliest = store.tip ? timeFromWire(store.tip.meta.header.time) + millisecond : genesis.genesisTime;
    const time = wallClock() + BigInt(this.state.clockOffset);
    return time > earliest ? time : earliest;
  }

  /** Whether a transaction is on its way into a block that no pause holds back. */
  isImminent(hash: string): boolean {
    return (
      this.committing.includes(hash) || (this.options.timing.betweenBlocks === 0 && this.mempool.has(hash))
    );
  }

  start(): void {
    this.pacer.end(0);
  }

  /** Asks for a block, even an empty one, as soon as the settings allow. */
  wishForBlock(): void {
    this.pacer.wish();
  }

  /** Runs work between blocks. Any failure but a refusal stops the node, since the work may be half done. */
  betweenBlocks<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(() => {
      if (this.stopped) throw new Refusal("the node is stopping");
      return work();
    });
    this.queue = result.catch((error) => error instanceof Refusal || this.fail(error));
    return result;
  }

  private fail(error: unknown): void {
    if (this.stopped) return;
    this.stopped = true;
    this.pacer.stop();
    this.options.onFatal(error);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.pacer.stop();
    await this.queue;
    await this.mempool.hold();
  }

  makeBlock(order: BlockOrder = {}): Promise<CommittedBlock> {
    return this.betweenBlocks(async () => {
      const now = this.now();
      const time = order.time?.(now) ?? now;
      const { state } = this;
      const clockOffset = order.time ? time - wallClock() : BigInt(state.clockOffset);
      const height = this.chain.store.tip ? BigInt(this.chain.store.height + 1) : this.origin.height;
      const slot = { height, time, clockOffset, state };

      await this.pacer.begin(this.mempool.hold());
      const fixed = order.transactions;
      const proposal = fixed
        ? assemble(this.chain, slot, fixed, fixed.map(transactionHash))
        : await this.propose(slot);
      const committed = await decide(this.chain, slot, proposal);
      await this.commit(committed);
      // What the application left out for want of room goes next. What it would not take at all waits for company.
      if (proposal.hashes.length > 0 && !this.mempool.admitted().next().done) this.pacer.wish();
      this.pacer.end(proposal.hashes.length);
      return committed;
    });
  }

  private async propose(slot: Slot): Promise<Proposal> {
    const { params, validators } = slot.state;
    const room = params.block?.maxBytes === -1n ? -1 : roomForTransactions(params, validators.length);
    const proposal = await prepare(this.chain, slot, this.mempool.reap(room, params.block?.maxGas ?? -1n));
    if (await isAccepted(this.chain, proposal)) return proposal;
    // No other proposer can try, so the chain goes on only without these transactions.
    this.chain.logger.error("the application rejected its own proposal, whose transactions are dropped", {
      height: slot.height,
    });
    for (const hash of proposal.hashes) this.mempool.remove(hash, false);
    const empty = await prepare(this.chain, slot, []);
    if (await isAccepted(this.chain, empty)) return empty;
    throw new Error(`the application rejects every proposal for height ${slot.height}`);
  }

  /** The block reaches the disk before the state does, so that a restart can always replay it. */
  private async commit(committed: CommittedBlock): Promise<void> {
    const { application, store, logger } = this.chain;
    const { block, hashes, response } = committed;
    await store.save(committed);
    const answer = application.commit(create(RequestCommitSchema));
    // Checks take effect after the commit, but their signatures are verified while it is written.
    this.committing = hashes;
    this.mempool.removeCommitted(hashes, response.txResults);
    this.mempool.release();
    const { retainHeight } = await answer;
    if (retainHeight > store.pruning.application) store.pruning.application = retainHeight;
    store.publish(block);
    this.committing = [];

    const fields = { height: heightOf(block), txs: hashes.length, app_hash: toUpperHex(response.appHash) };
    logger[hashes.length > 0 ? "info" : "debug"]("committed block", fields);
    this.warnIfOutvoted(block);
    for (const listener of this.blockListeners) {
      try {
        listener(committed);
      } catch (error) {
        logger.error("a block listener failed", { error: messageOf(error) });
      }
    }
    await store.settleIndexes();
  }

  private warnIfOutvoted({ validators }: BlockRecord): void {
    const power = powerOf(validators, consensusAddress(this.chain.validatorKey.publicKey));
    const outvoted = power * 3n <= totalPower(validators) * 2n;
    if (outvoted && !this.warned) {
      this.chain.logger.warn(
        "this node's validator key has no more than two thirds of the power, so light clients will refuse its blocks; run several validators under CometBFT",
      );
    }
    this.warned = outvoted;
  }

  /**
   * Goes back to an earlier block. The state goes first: after a crash in between, the restart replays the
   * blocks that are still stored, as if nothing had been asked.
   */
  revert(find: () => BlockRecord, rollBackState: (height: number) => Promise<void>): Promise<BlockRecord> {
    return this.betweenBlocks(async () => {
      const block = find();
      const height = heightOf(block);
      await this.pacer.begin(this.mempool.hold());
      await rollBackState(height);
      await truncate(this.chain.store, block);
      this.mempool.clear();
      for (const listener of this.revertListeners) await listener(height);
      this.mempool.release();
      this.pacer.end(0);
      this.chain.logger.info("reverted", { height });
      return block;
    });
  }
}
