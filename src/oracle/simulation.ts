import { timeFromWire } from "../encoding/time.ts";
import type { Evaluation, Occasion } from "./evaluation.ts";
import type { Machine } from "./machine.ts";
import { type Step, step } from "./step.ts";

export interface Simulation {
  readonly memory: string;
  readonly time: bigint;
  readonly contract: string;
  readonly sender: string;
  /** URIs. */
  readonly inputs: readonly string[];
}

/**
 * Steps a machine as a chain would, until it is final or at rest. After its start it takes each input, then its own
 * times. In a new state that sets no time, it gets one empty input.
 */
export async function* simulate(
  machine: Machine,
  { contract, sender, ...start }: Simulation,
  evaluation: Evaluation,
): AsyncGenerator<Step & Occasion> {
  const inputs = [...start.inputs];
  let { memory } = start;
  let occasion: Occasion = { time: start.time, requester: contract, contract };
  while (true) {
    const made = await step(machine, memory, occasion, evaluation);
    yield { ...made, ...occasion };
    const { state, final, nextTransitionTime } = made.transition;
    if (final) return;
    memory = state;
    if (inputs.length === 0 && nextTransitionTime) {
      occasion = { time: timeFromWire(nextTransitionTime), requester: contract, contract };
    } else if (inputs.length > 0 || made.from !== made.to) {
      occasion = { time: occasion.time, requester: sender, contract, input: inputs.shift() };
    } else return;
  }
}
