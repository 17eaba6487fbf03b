import { invalidHeight } from "../generated/core/errors.ts";
import {
  CheckTxType,
  type RequestCheckTx,
  type ResponseCheckTx,
} from "../generated/tendermint/abci/types_pb.ts";
import { Branch } from "../store/branch.ts";
import type { MultiStore } from "../store/types.ts";
import { Context, type Mode, type Scope } from "./context.ts";
import { ChainError } from "./errors.ts";
import type { Scopes } from "./scopes.ts";
import type { DecoderCache } from "./transaction/decoder-cache.ts";
import { type Outcome, type Pipeline, refusal, resultOf } from "./transaction/pipeline.ts";

const notStarted = (): ChainError => new ChainError(invalidHeight, "the chain has no state yet");

/** Runs CheckTx, in the order of the calls, on the last block's state plus the mempool's sequences and fees. */
export class Checker {
  #state: { readonly stores: MultiStore; readonly scope: Scope } | undefined;
  #base: MultiStore | undefined;
  /** The newest check that has not run yet. */
  #last: Promise<unknown> | undefined;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly decoder: DecoderCache,
    private readonly scopes: Scopes,
    private readonly clock: () => bigint,
  ) {}

  reset(base: MultiStore): void {
    this.#base = base;
    this.#state = undefined;
  }

  /** Makes later checks wait for `work`, such as a commit. Their signatures are verified meanwhile. */
  waitFor(work: Promise<void>): void {
    const last = Promise.all([this.#last, work]).then(() => {
      if (this.#last === last) this.#last = undefined;
    });
    // The caller of `work` hears of its failure, and so does each check that waits.
    last.catch(() => {});
    this.#last = last;
  }

  context(mode: Mode, checkDeadline?: () => void): Context {
    if (!this.#base) throw notStarted();
    this.#state ??= {
      stores: new Branch(this.#base, { rememberReads: true }),
      scope: this.scopes.of(this.#base, "check"),
    };
    const { stores, scope } = this.#state;
    // An idle chain's last block can be hours old, and the next will have the time of the clock.
    const now = this.clock();
    const block = now > scope.block.time ? { ...scope.block, time: now } : scope.block;
    return new Context({ ...scope, mode, block, checkDeadline }, stores);
  }

  check(request: RequestCheckTx): ResponseCheckTx | Promise<ResponseCheckTx> {
    const mode = request.type === CheckTxType.RECHECK ? "recheck" : "check";
    const transaction = this.decoder.decode(request.tx);
    const answer = (outcome: Outcome): ResponseCheckTx => {
      if (outcome.error) this.decoder.forget(transaction);
      return { ...resultOf(outcome), $typeName: "tendermint.abci.ResponseCheckTx", events: [] };
    };
    // CometBFT takes transactions while it still fetches a snapshot.
    if (!this.#base) return answer(refusal(transaction instanceof ChainError ? transaction : notStarted()));
    const run = (): ResponseCheckTx => answer(this.pipeline.run(this.context(mode), transaction));
    const prepared = mode === "check" ? this.pipeline.prepare(this.context(mode), transaction) : undefined;
    const turn = this.#last && prepared ? this.#last.then(() => prepared) : (this.#last ?? prepared);
    if (!turn) return run();
    const response = turn.then(() => {
      if (this.#last === response) this.#last = undefined;
      return run();
    });
    this.#last = response;
    return response;
  }
}
