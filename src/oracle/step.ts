// One transition of a state machine.
import { create, createRegistry } from "@bufbuild/protobuf";
import { canonicalGraph } from "../client/rdf/canonical-form.ts";
import type { Quad } from "../client/rdf/quads.ts";
import { parseRdf } from "../client/rdf/read-rdf.ts";
import { canonicalJson } from "../encoding/amino-json.ts";
import { toProtoJson } from "../encoding/proto-json.ts";
import { namespaces } from "../encoding/rdf/terms.ts";
import { timeToWire } from "../encoding/time.ts";
import { parseTime } from "../encoding/time-text.ts";
import { maximumActions } from "../generated/contract/constants.ts";
import { type Transition, TransitionSchema } from "../generated/weft/contract/v1/types_pb.ts";
import { aboutMemory, memoryIri, readConstructed } from "./constructed.ts";
import { blamingCode, CodeFault, type Evaluation, type Occasion, requestTriples } from "./evaluation.ts";
import type { Machine, MachineState, PlacedQuery } from "./machine.ts";
import { shortName } from "./subjects.ts";

const stateProperty = `${namespaces.xrn}state`;

export interface Step {
  /** Undefined when the machine starts. */
  readonly from: string | undefined;
  readonly to: string;
  readonly transition: Transition;
}

export const transitionText = (transition: Transition): string =>
  canonicalJson(toProtoJson(TransitionSchema, transition, createRegistry()));

function stateOf({ states }: Machine, id: string): MachineState {
  const state = states.get(id);
  if (!state) throw new CodeFault(`the memory names ${shortName(id)}, which is no state of the machine`);
  return state;
}

/** The state to go to, and the queries that run on the way. */
async function choose(machine: Machine, from: string | undefined, evaluation: Evaluation, time: bigint) {
  if (from === undefined) return { to: machine.initial, queries: stateOf(machine, machine.initial).onEnter };
  const { transitions, onReenter } = stateOf(machine, from);
  for (const { guard, target, onLeave } of transitions) {
    if (await evaluation.ask(guard, time))
      return { to: target, queries: [...onLeave, ...stateOf(machine, target).onEnter] };
  }
  return { to: from, queries: onReenter };
}

async function earliestTime(queries: readonly PlacedQuery[], evaluation: Evaluation, now: bigint) {
  let earliest: bigint | undefined;
  for (const query of queries) {
    for (const row of (await evaluation.select(query, now)).slice(1)) {
      const [cell] = row.split("\t");
      if (cell === "") continue;
      const [, clock, zone = "Z"] = /^"([^"]*?)(Z|[+-]\d\d:\d\d)?"\^\^<.*#dateTime>$/.exec(cell) ?? [];
      const time = clock && parseTime(clock.replace(/(\.\d{9})\d+/, "$1") + zone);
      if (typeof time !== "bigint")
        throw new CodeFault(`${query.place}: ${cell.slice(0, 80)} is no xsd:dateTime`);
      if (earliest === undefined || time < earliest) earliest = time;
    }
  }
  return earliest === undefined ? undefined : timeToWire(earliest < now ? now : earliest);
}

function nextMemory(old: readonly Quad[], constructed: readonly Quad[], state: string): string {
  const replaced = new Set(constructed.map(({ predicate }) => predicate.value));
  if (replaced.has(stateProperty)) throw new CodeFault("only a transition may change xrn:state");
  const kept = old.filter(
    ({ predicate }) => predicate.value !== stateProperty && !replaced.has(predicate.value),
  );
  const predicate = { termType: "NamedNode", value: stateProperty };
  return canonicalGraph([
    ...kept,
    ...constructed,
    aboutMemory({ predicate, object: { ...predicate, value: state } }),
  ]);
}

/** `stored` is the contract's state in N-Triples. The evaluation holds the ledger. */
export async function step(
  machine: Machine,
  stored: string,
  occasion: Occasion,
  evaluation: Evaluation,
): Promise<Step> {
  if (machine.problems.length > 0) throw new CodeFault(machine.problems[0]);
  const { time } = occasion;
  // Anything else would pass for the ledger's own word in the default graph.
  const old = (await parseRdf(stored, "n-triples", "the state")).filter(
    ({ subject }) => subject.value === memoryIri,
  );
  const from = old.find(({ predicate }) => predicate.value === stateProperty)?.object.value;

  return evaluation.with(requestTriples(occasion), async () => {
    const constructed: Quad[][] = [];
    const to = await evaluation.with(canonicalGraph(old), async () => {
      const chosen = await choose(machine, from, evaluation, time);
      for (const query of chosen.queries) constructed.push(await evaluation.construct(query, time));
      return chosen.to;
    });
    const { actions, memory } = await blamingCode(() => readConstructed(constructed.flat()));
    if (actions.length > maximumActions)
      throw new CodeFault(`a transition has at most ${maximumActions} actions`);
    const state = await blamingCode(() => nextMemory(old, memory, to));
    const { isFinal: final, nextTime } = stateOf(machine, to);
    const nextTransitionTime = await evaluation.with(state, () => earliestTime(nextTime, evaluation, time));
    return { from, to, transition: create(TransitionSchema, { state, actions, nextTransitionTime, final }) };
  });
}
