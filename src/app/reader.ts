import { create } from "@bufbuild/protobuf";
import { second } from "../encoding/time.ts";
import { messageOf } from "../encoding/user-error.ts";
import { invalidHeight, notFound } from "../generated/core/errors.ts";
import {
  type SimulationResponse,
  SimulationResponseSchema,
} from "../generated/cosmos/base/abci/v1beta1/result_pb.ts";
import type * as abci from "../generated/tendermint/abci/types_pb.ts";
import { Branch } from "../store/branch.ts";
import { VersionUnavailable } from "../store/errors.ts";
import { GasMeter, OutOfGas } from "../store/gas.ts";
import type { RootStore } from "../store/root-store.ts";
import { HostFault, type MultiStore } from "../store/types.ts";
import { openBlock } from "./block.ts";
import type { Chain } from "./chain.ts";
import type { Checker } from "./checker.ts";
import { Context } from "./context.ts";
import { ChainError, QueryError } from "./errors.ts";
import { recordError } from "./evidence.ts";
import type { Logger } from "./logger.ts";
import type { Scopes } from "./scopes.ts";
import type { Tracer } from "./tracer.ts";
import type { DecoderCache } from "./transaction/decoder-cache.ts";
import { type Outcome, type Pipeline, resultOf } from "./transaction/pipeline.ts";

export interface ReaderOptions {
  readonly queryGasLimit: number;
  readonly logger: Logger;
  /** Nanoseconds since 1970. Only CheckTx and simulation see it. */
  clock(): bigint;
  /** Hears of a fault that a query met, since no query's caller can stop the node. */
  onFatal(error: unknown): void;
}

interface Parts {
  readonly chain: Chain;
  readonly store: RootStore;
  readonly scopes: Scopes;
  readonly decoder: DecoderCache;
  readonly pipeline: Pipeline;
  readonly checker: Checker;
}

const queryTime = 2n * second;
const simulationTime = 10n * second;
/** CosmJS simulates without a fee and adds 40%, which below this would not cover the gas of paying one. */
const leastEstimate = 52_000n;

/** What the application does outside consensus, keeping nothing: queries, simulations and traces. */
export class Reader {
  constructor(
    private readonly parts: Parts,
    private readonly options: ReaderOptions,
  ) {}

  /** The state after a block, or the latest for 0, on which writes go nowhere. */
  queryContext(height: bigint, gasLimit: number = this.options.queryGasLimit): Context {
    const stores = this.#stateAt(Number(height) || this.parts.store.version);
    const scope = { ...this.parts.scopes.of(stores, "query"), checkDeadline: this.#deadline(queryTime) };
    return new Context(scope, new Branch(stores), new GasMeter(gasLimit));
  }

  /** Answers a query by its gRPC path. It throws a QueryError or a ChainError. */
  runQuery(path: string, request: Uint8Array, height: bigint): { value: Uint8Array; height: bigint } {
    try {
      const context = this.queryContext(height);
      return { value: this.parts.chain.queries.run(context, path, request), height: context.block.height };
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
    const { context } = this.parts.checker.context("simulate", this.#deadline(simulationTime)).branch();
    const outcome = this.#runOnce(context, bytes);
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
    const context = this.parts.scopes.blockContext(state, request);
    openBlock(this.parts.chain, context, request);
    for (const bytes of request.txs.slice(0, index)) this.#runOnce(context, bytes);
    return resultOf(this.#runOnce(new Context({ ...context.scope, tracer }, state), request.txs[index]));
  }

  #runOnce(context: Context, bytes: Uint8Array): Outcome {
    const { decoder, pipeline } = this.parts;
    const transaction = decoder.decode(bytes);
    decoder.forget(transaction);
    return pipeline.run(context, transaction);
  }

  #deadline(allowed: bigint): () => void {
    const deadline = this.options.clock() + allowed;
    return () => {
      if (this.options.clock() <= deadline) return;
      throw new QueryError("DeadlineExceeded", `stopped after ${allowed / second} seconds`);
    };
  }

  #stateAt(version: number): MultiStore {
    if (this.parts.store.version === 0) throw new ChainError(invalidHeight, "the chain has no block yet");
    if (version < 0) throw new ChainError(invalidHeight, "a height cannot be negative");
    try {
      return this.parts.store.at(version);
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
