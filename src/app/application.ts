import { create } from "@bufbuild/protobuf";
import { sha256 } from "../crypto/hashes.ts";
import { UserError } from "../encoding/user-error.ts";
import * as abci from "../generated/tendermint/abci/types_pb.ts";
import { Branch } from "../store/branch.ts";
import type { RootStore } from "../store/root-store.ts";
import type { MultiStore } from "../store/types.ts";
import type { AbciApplication } from "./abci.ts";
import { abciQuery } from "./abci-query.ts";
import { runBlock } from "./block.ts";
import type { Chain } from "./chain.ts";
import { Checker } from "./checker.ts";
import { consensusKeeper } from "./consensus.ts";
import { Context } from "./context.ts";
import { importGenesis } from "./genesis.ts";
import type { BlockObserver, FinalizedBlock } from "./observer.ts";
import { selectTransactions } from "./proposals.ts";
import { Reader, type ReaderOptions } from "./reader.ts";
import { Scopes, unmetered } from "./scopes.ts";
import { type SnapshotOptions, StateSync } from "./state-sync.ts";
import { DecoderCache } from "./transaction/decoder-cache.ts";
import { Pipeline, type PipelineOptions } from "./transaction/pipeline.ts";
import { VoteExtensions } from "./vote-extensions.ts";

export interface ApplicationOptions extends PipelineOptions, ReaderOptions {
  readonly version: string;
  readonly snapshots: SnapshotOptions;
  /** Runs after each commit, and gives the height below which the engine may drop blocks, or 0. */
  afterCommit?(): bigint;
}

/** A chain's modules and their store, behind ABCI 2.0. */
export class Application implements AbciApplication {
  readonly observers = new Set<BlockObserver>();
  readonly reader: Reader;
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
    const [scopes, decoder, pipeline, checker] = [this.#scopes, this.#decoder, this.#pipeline, this.#checker];
    this.reader = new Reader({ chain, store, scopes, decoder, pipeline, checker }, options);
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
    const context = this.#scopes.blockContext(state, request);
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
}
