// Work that a module puts off until the end of a later block.
import type { Duration } from "@bufbuild/protobuf/wkt";
import { second } from "../encoding/time.ts";
import { outOfGas } from "../generated/core/errors.ts";
import { type KeySet, keys, type State } from "../store/collections/index.ts";
import { GasMeter, OutOfGas } from "../store/gas.ts";
import type { Context } from "./context.ts";
import { ChainError } from "./errors.ts";

type Key = readonly [seconds: bigint, nanoseconds: bigint, id: bigint];

/** Anything before 1970 is simply due. */
const keyOf = (time: bigint, id: bigint): Key =>
  time < 0n ? [0n, 0n, id] : [time / second, time % second, id];

/** Ids in the order of the times at which they fall due. */
export class Schedule {
  readonly #entries: KeySet<Key, unknown>;

  constructor(state: State, prefix: number) {
    this.#entries = state.set(prefix, "schedule", keys.tuple(keys.uint64, keys.uint64, keys.uint64));
  }

  /** Undefined stands for not being on the schedule. */
  move(context: Context, id: bigint, from: bigint | undefined, to: bigint | undefined): void {
    if (from === to) return;
    if (from !== undefined) this.#entries.delete(context, keyOf(from, id));
    if (to !== undefined) this.#entries.add(context, keyOf(to, id));
  }

  has(context: Context, id: bigint, time: bigint): boolean {
    return this.#entries.has(context, keyOf(time, id));
  }

  /** The first ids whose time has come. */
  due(context: Context, limit: number): bigint[] {
    const ids: bigint[] = [];
    for (const [, , id] of this.#entries.keys(context, { before: keyOf(context.block.time + 1n, 0n) })) {
      if (ids.push(id) === limit) break;
    }
    return ids;
  }

  isEmpty(context: Context): boolean {
    const [first] = this.#entries.keys(context);
    return first === undefined;
  }
}

export const isWaitingTime = (duration: Duration | undefined, mostSeconds: bigint): boolean =>
  duration !== undefined &&
  duration.nanos >= 0 &&
  duration.nanos < second &&
  duration.seconds >= 1n &&
  duration.seconds + (duration.nanos > 0 ? 1n : 0n) <= mostSeconds;

/** Runs what a user can make fail, on a branch with gas of its own, and gives the refusal instead of throwing it. */
export function attempt(
  context: Context,
  gasLimit: number,
  run: (context: Context) => void,
): ChainError | undefined {
  const gas = new GasMeter(gasLimit);
  try {
    context.atomically(run, gas);
    return undefined;
  } catch (error) {
    if (error instanceof ChainError) return error;
    if (error instanceof OutOfGas && error.meter === gas) return new ChainError(outOfGas, `over ${gasLimit}`);
    throw error;
  } finally {
    context.gas.consume(Math.min(gas.consumed, gasLimit), "an attempt");
  }
}
