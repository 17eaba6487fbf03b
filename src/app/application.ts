import { create } from "@bufbuild/protobuf";
import { sha256 } from "../crypto/hashes.ts";
import { second, timeFromWire } from "../encoding/time.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { invalidHeight, notFound } from "../generated/core/errors.ts";
import {
  type SimulationResponse,
  SimulationResponseSchema,
} from "../generated/cosmos/base/abci/v1beta1/result_pb.ts";
import * as abci from "../generated/tendermint/abci/types_pb.ts";
import { Branch } from "../store/branch.ts";
import { VersionUnavailable } from "../store/errors.ts";
import { GasMeter, OutOfGas } from "../store/gas.ts";
import type { RootStore } from "../store/root-store.ts";
import { HostFault, type MultiStore } from "../store/types.ts";
import type { AbciApplication } from "./abci.ts";
import { abciQuery } from "./abci-query.ts";
import { openBlock, runBlock } from "./block.ts";
import type { Chain } from "./chain.ts";
import { Checker } from "./checker.ts";
import { consensusKeeper } from "./consensus.ts";
import { Context } from "./context.ts";
import { ChainError, QueryError } from "./errors.ts";
import { recordError } from "./evidence.ts";
import { importGenesis } from "./genesis.ts";
import type { BlockObserver, FinalizedBlock } from "./observer.ts";
import { selectTransactions } from "./proposals.ts";
import { Scopes, unmetered } from "./scopes.ts";
import { type SnapshotOptions, StateSync } from "./state-sync.ts";
import type { Tracer } from "./tracer.ts";
import { DecoderCache } from "./transaction/decoder-cache.ts";
import { Pipeline, type PipelineOptions, resultOf } from "./transaction/pipeline.ts";
import { VoteExtensions } from "./vote-extensions.ts";

export interface ApplicationOptions extends PipelineOptions {
  readonly version: string;
  readonly queryGasLimit: number;
  readonly snapshots: SnapshotOptions;
  /** Nanoseconds since 1970. Only CheckTx and simulation see it. */
  clock(): bigint;
  /** Hears of a fault that a query met, since no query's caller can stop the node. */
  onFatal(error: unknown): void;
  /** Runs after each commit, and gives the height below which the engine may drop blocks, or 0. */
  afterCommit?(): bigint;
}

const queryTime = 2n * second;
const simulationTime = 10n * second;
/** CosmJS simulates without a fee and adds 40%, which below this would not cover the gas of paying one. */
const leastEstimate = 52_000n;

/** A chain's modules and their store, behind ABCI 2.0. */
export class Application implements AbciApplication {
  readonly observers = new Set<BlockObserver>();
  readonly #scopes: Scopes;
  readonly #decoder: DecoderCache;
  readonly #pipeline: Pipeline;
  readonly #checker: Checker;
  readonly #stateSync: StateSync;
  readonly #votes: VoteExtensions;
  /** Genesis is committed with the first block. Until then it stays here. */
  #genesis: { readonly request: abci.RequestInitChain; readonly state: Branch; used: boolean } | undefined;
  #finalized: FinalizedBlock | undefined;

  constructor(
    readonly chain: Chain,
    readonly store: RootStore,
    readonly options: ApplicationOptions,
  ) {
    this.#scopes = new Scopes(chain);
    this.#decoder = new DecoderCache(chain.registry);
    this.#pipeline = new Pipeline(chain, options);
    this.#checker = new Checker(this.#pipeline, this.#decoder, this.#scopes, options.clock);
    this.#stateSync = new StateSync(store, options.snapshots, options.logger, () => this.reload());
    this.#votes = new VoteExtensions(chain, options.logger, (block) => {
      const stores = this.#lastState();
      return new Context(this.#scopes.of(stores, "query", block), new Branch(stores));
    });
    this.reload();
  }

  async close(): Promise<void> {
    await this.#stateSync.close();
    await this.store.close();
  }

  /** Takes up the store's latest version, as after a commit, a rollback or a restored snapshot. */
  reload(): void {
    if (this.store.version === 0) return;
    this.#genesis = undefined;
    this.#checker.reset(this.store.latest());
  }

  /** Undoes the blocks above a height. */
  async rollback(height: number): Promise<void> {
    await this.store.rollback(height);
    this.#decoder.clear();
    this.reload();
    await this.#stateSync.afterRollback();
    for (const observer of this.observers) await observer.rolledBack?.(height);
  }

  info(): abci.ResponseInfo {
    const { version: height, hash } = this.store;
    return create(abci.ResponseInfoSchema, {
      data: this.chain.definition.name,
      version: this.options.version,
      lastBlockHeight: BigInt(height),
      lastBlockAppHash: height > 0 ? hash : undefined,
    });
  }

  initChain(request: abci.RequestInitChain): abci.ResponseInitChain {
    if (this.store.version > 0) throw new UserError(`the chain is already at height ${this.store.version}`);
    const state = new Branch(this.store.latest());
    importGenesis(this.chain, this.#scopes, state, request);
    this.#genesis = { request, state, used: false };
    this.#checker.reset(state);
    return create(abci.ResponseInitChainSchema, {
      validators: consensusKeeper.validators(unmetered(state)),
      appHash: sha256(""),
    });
  }

  query(request: abci.RequestQuery): abci.ResponseQuery {
    return abciQuery(this, request);
  }

  checkTx(request: abci.RequestCheckTx): abci.ResponseCheckTx | Promise<abci.ResponseCheckTx> {
    return this.#checker.check(request);
  }

  prepareProposal(request: abci.RequestPrepareProposal): abci.ResponsePrepareProposal {
    return {
      $typeName: "tendermint.abci.ResponsePrepareProposal",
      txs: this.#select(this.#votes.candidates(request), Number(request.maxTxBytes)),
    };
  }

  processProposal({ txs }: abci.RequestProcessProposal): abci.ResponseProcessProposal {
    const { ACCEPT, REJECT } = abci.ResponseProcessProposal_ProposalStatus;
    return create(abci.ResponseProcessProposalSchema, {
      status: this.#select(txs).length === txs.length ? ACCEPT : REJECT,
    });
  }

  readonly extendVote: AbciApplication["extendVote"] = (request) => this.#votes.extend(request);
  readonly verifyVoteExtension: AbciApplication["verifyVoteExtension"] = (request) =>
    this.#votes.verify(request);

  async finalizeBlock(request: abci.RequestFinalizeBlock): Promise<abci.ResponseFinalizeBlock> {
    const due =
      this.store.version > 0 ? BigInt(this.store.version) + 1n : this.#started().request.initialHeight || 1n;
    if (request.height !== due) throw new UserError(`block ${due} is due, not block ${request.height}`);
    if (!request.time) throw new UserError("a block needs a time");
    // An engine that restarted before Commit sends the first block again.
    if (this.#genesis?.used) this.initChain(this.#genesis.request);
    if (this.#genesis) this.#genesis.used = true;
    const state = this.#genesis?.state ?? new Branch(this.store.latest(), { rememberReads: true });
    const context = this.#blockContext(state, request);
    const transactions = request.txs.map((bytes) => this.#decoder.decode(bytes));
    await Promise.all(
      transactions.flatMap((transaction) => this.#pipeline.prepare(context, transaction) ?? []),
    );
    const response = runBlock(this.chain, this.#pipeline, context, request, transactions);
    for (const transaction of transactions) this.#decoder.forget(transaction);
    const staged = this.store.stage(state, Number(request.height));
    response.appHash = staged.hash;
    this.#finalized = { request, response, changes: staged.changes() };
    for (const observer of this.observers) await observer.finalized?.(this.#finalized);
    return response;
  }

  async commit(): Promise<abci.ResponseCommit> {
    const block = this.#finalized;
    if (!block) throw new UserError("there is no finalized block to commit");
    this.#finalized = undefined;
    const committed = this.store
      .commit((batch) => {
        for (const observer of this.observers) observer.committing?.(block, batch);
      })
      .then(() => this.reload());
    this.#checker.waitFor(committed);
    await committed;
    this.#stateSync.afterCommit();
    let retained = Number(this.options.afterCommit?.() ?? 0n);
    for (const observer of this.observers) {
      await observer.committed?.();
      retained = Math.min(retained, observer.keepsFrom?.() ?? retained);
    }
    return create(abci.ResponseCommitSchema, { retainHeight: BigInt(retained) });
  }

  readonly listSnapshots: AbciApplication["listSnapshots"] = () => this.#stateSync.list();
  readonly offerSnapshot: AbciApplication["offerSnapshot"] = (request) => this.#stateSync.offer(request);
  readonly loadSnapshotChunk: AbciApplication["loadSnapshotChunk"] = (request) =>
    this.#stateSync.load(request);
  readonly applySnapshotChunk: AbciApplication["applySnapshotChunk"] = (request) =>
    this.#stateSync.apply(request);

  /** The state after a block, or the latest for 0, on which writes go nowhere. */
  queryContext(height: bigint, gasLimit: number = this.options.queryGasLimit): Context {
    const stores = this.#stateAt(Number(height) || this.store.version);
    const scope = { ...this.#scopes.of(stores, "query"), checkDeadline: this.#deadline(queryTime) };
    return new Context(scope, new Branch(stores), new GasMeter(gasLimit));
  }

  /** Answers a query by its gRPC path. It throws a QueryError or a ChainError. */
  runQuery(path: string, request: Uint8Array, height: bigint): { value: Uint8Array; height: bigint } {
    try {
      const context = this.queryContext(height);
      return { value: this.chain.queries.run(context, path, request), height: context.block.height };
    } catch (error) {
      if (error instanceof ChainError) recordError(error.definition);
      if (error instanceof ChainError || error instanceof QueryError) throw error;
      if (error instanceof OutOfGas) {
        throw new QueryError(
          "ResourceExhausted",
          `${error.message}; a query may use ${error.meter.limit} gas`,
        );
      }
      if (error instanceof HostFault) this.options.onFatal(error);
      else this.options.logger.error("a query crashed", { path, error: (error as Error).stack });
      throw new QueryError("Internal", messageOf(error));
    }
  }

  /** Runs a transaction without keeping anything. It throws the transaction's error. */
  simulate(bytes: Uint8Array): SimulationResponse {
    const transaction = this.#decoder.decode(bytes);
    this.#decoder.forget(transaction);
    const { context } = this.#checker.context("simulate", this.#deadline(simulationTime)).branch();
    const outcome = this.#pipeline.run(context, transaction);
    const { data, gasWanted, gasUsed, events } = resultOf(outcome);
    if (outcome.error) throw new SimulationFailure(outcome.error, gasUsed);
    return create(SimulationResponseSchema, {
      gasInfo: { gasWanted, gasUsed: gasUsed < leastEstimate ? leastEstimate : gasUsed },
      result: { data, events, msgResponses: outcome.responses },
    });
  }

  /** Runs a committed block again up to one of its transactions, which `tracer` watches. */
  trace(request: abci.RequestFinalizeBlock, index: number, tracer: Tracer): abci.ExecTxResult {
    const state = new Branch(this.#stateAt(Number(request.height) - 1));
    const context = this.#blockContext(state, request);
    const run = (on: Context, bytes: Uint8Array): abci.ExecTxResult => {
      const transaction = this.#decoder.decode(bytes);
      this.#decoder.forget(transaction);
      return resultOf(this.#pipeline.run(on, transaction));
    };
    openBlock(this.chain, context, request);
    for (const bytes of request.txs.slice(0, index)) run(context, bytes);
    return run(new Context({ ...context.scope, tracer }, state), request.txs[index]);
  }

  #blockContext(state: MultiStore, { height, time, hash }: abci.RequestFinalizeBlock): Context {
    return new Context(this.#scopes.of(state, "finalize", { height, time: timeFromWire(time), hash }), state);
  }

  #deadline(allowed: bigint): () => void {
    const deadline = this.options.clock() + allowed;
    return () => {
      if (this.options.clock() <= deadline) return;
      throw new QueryError("DeadlineExceeded", `stopped after ${allowed / second} seconds`);
    };
  }

  #select(transactions: readonly Uint8Array[], maximumBytes?: number): Uint8Array[] {
    const params = consensusKeeper.params(unmetered(this.#lastState()));
    return selectTransactions(this.#decoder, transactions, params, maximumBytes);
  }

  /** What the next block starts from. */
  #lastState(): MultiStore {
    return this.store.version > 0 ? this.store.latest() : this.#started().state;
  }

  #started(): { readonly request: abci.RequestInitChain; readonly state: Branch } {
    if (this.#genesis) return this.#genesis;
    throw new UserError("the chain has not started: InitChain comes first");
  }

  #stateAt(version: number): MultiStore {
    if (this.store.version === 0) throw new ChainError(invalidHeight, "the chain has no block yet");
    if (version < 0) throw new ChainError(invalidHeight, "a height cannot be negative");
    try {
      return this.store.at(version);
    } catch (error) {
      if (!(error instanceof VersionUnavailable)) throw error;
      if (error.reason === "pruned") throw new ChainError(notFound, error.message);
      throw new ChainError(
        invalidHeight,
        "cannot query with height in the future; please provide a valid height",
      );
    }
  }
}

export class SimulationFailure extends ChainError {
  constructor(
    { definition, detail }: ChainError,
    readonly gasUsed: bigint,
  ) {
    super(definition, detail);
  }
}
