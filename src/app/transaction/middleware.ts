import type { Any } from "@bufbuild/protobuf/wkt";
import { messageOf } from "../../encoding/user-error.ts";
import { invalidGasLimit, invalidRequest, outOfGas, panic } from "../../generated/core/errors.ts";
import { GasMeter, OutOfGas } from "../../store/gas.ts";
import { HostFault } from "../../store/types.ts";
import type { Context } from "../context.ts";
import { ChainError, Halt, isFatal, QueryError } from "../errors.ts";
import type { Logger } from "../logger.ts";
import type { AnteStep, RecoveryHandler, RoutedMessage } from "../module.ts";
import type { Transaction } from "./decode.ts";

/** One transaction on its way through the stack, and what has become of it so far. */
export interface Run {
  readonly transaction: Transaction;
  messages: readonly RoutedMessage[];
  gasWanted: number;
  gas?: GasMeter;
  responses: Any[];
  error?: ChainError;
}

export type Handler = (context: Context, run: Run) => void;
export type Middleware = (next: Handler) => Handler;

export const stack = (layers: readonly Middleware[], last: Handler): Handler =>
  layers.reduceRight((next, layer) => layer(next), last);

/** The error that a throw stands for. It throws on whatever must stop the node. */
export type Recover = (thrown: unknown, context: Context) => ChainError;

export function recoverer(handlers: readonly RecoveryHandler[], logger: Logger): Recover {
  return (thrown, context) => {
    if (thrown instanceof ChainError) return thrown;
    if (thrown instanceof QueryError) return new ChainError(invalidRequest, thrown.message);
    if (thrown instanceof OutOfGas) {
      const { limit, consumed } = thrown.meter;
      return new ChainError(outOfGas, `${thrown.message}; gasWanted: ${limit}, gasUsed: ${consumed}`);
    }
    // Outside a block no validator can disagree, and a stranger's simulation must not halt the node.
    const inBlock = context.mode === "finalize" || context.mode === "genesis";
    if (inBlock ? isFatal(thrown) : thrown instanceof HostFault) throw thrown;
    try {
      for (const handler of handlers) {
        const error = handler(thrown);
        if (error) return error;
      }
    } catch (reason) {
      if (inBlock) throw new Halt(`a recovery handler halted the node: ${messageOf(reason)}`);
    }
    logger.error("a handler crashed", { error: thrown instanceof Error ? thrown.stack : String(thrown) });
    return new ChainError(panic, `recovered: ${messageOf(thrown)}`);
  };
}

export const recovery =
  (recover: Recover): Middleware =>
  (next) =>
  (context, run) => {
    try {
      next(context, run);
    } catch (thrown) {
      run.error = recover(thrown, context);
    }
  };

/** Gives the transaction its meter, and charges the block for what it used. */
export const metering =
  (simulationLimit: number): Middleware =>
  (next) =>
  (context, run) => {
    const { blockGas } = context.scope;
    const { gasLimit } = run.transaction;
    const limit = context.mode === "simulate" ? Math.min(simulationLimit, blockGas.limit) : gasLimit;
    const gas = new GasMeter(limit);
    run.gas = gas;
    run.gasWanted = limit;
    if (gasLimit > blockGas.limit) {
      throw new ChainError(
        invalidGasLimit,
        `tx gas limit ${gasLimit} exceeds block max gas ${blockGas.limit}`,
      );
    }
    try {
      next(context.with({ gas }), run);
    } finally {
      if (context.mode === "finalize") blockGas.consumed += Math.min(gas.consumed, limit);
    }
  };

/** Runs the steps on a checkpoint of their own, which a failure of the messages does not undo. */
export const ante =
  (steps: readonly AnteStep[]): Middleware =>
  (next) =>
  (context, run) => {
    context.atomically((branch) => {
      if (context.transaction?.unsigned) return;
      for (const step of steps) step.run(branch, run.transaction);
    });
    if (context.mode !== "check" && context.mode !== "recheck") next(context, run);
  };

/** Keeps the writes and events of the messages only if they succeed and fit the block. */
export const checkpoint: Middleware = (next) => (context, run) =>
  context.atomically((branch) => {
    next(branch, run);
    const { blockGas } = context.scope;
    if (context.mode === "finalize" && blockGas.consumed + context.gas.consumed > blockGas.limit) {
      throw new OutOfGas(context.gas, "block gas meter");
    }
  });
