import { QueryRefused } from "../indexer/rdf/engine.ts";
import { CodeFault, type Evaluation } from "./evaluation.ts";
import type { Machine, PlacedQuery } from "./machine.ts";
import { shortName } from "./subjects.ts";

function* flawsInShape({ initial, states, problems }: Machine): Generator<string> {
  // A transition that could not be read would make its target look unreachable.
  if (!states.has(initial) || problems.some((problem) => /, transition( to \S+)?: /.test(problem))) return;
  const reached = new Set([initial]);
  for (const id of reached) for (const { target } of states.get(id)?.transitions ?? []) reached.add(target);
  for (const id of states.keys()) {
    if (!reached.has(id)) yield `state ${shortName(id)}: it is unreachable from the initial state`;
  }
}

async function tryOut(evaluation: Evaluation, query: PlacedQuery): Promise<void> {
  if (query.form === "ASK") await evaluation.ask(query, 0n);
  else if (query.form === "SELECT") await evaluation.select(query, 0n);
  else await evaluation.construct(query, 0n);
}

/** Every problem of a machine, including what the engine says of its queries on an empty ledger. */
export async function checkMachine(machine: Machine, evaluation: Evaluation): Promise<string[]> {
  const problems = [...machine.problems, ...flawsInShape(machine)];
  for (const query of machine.queries) {
    try {
      await tryOut(evaluation, query);
    } catch (error) {
      if (!(error instanceof CodeFault || error instanceof QueryRefused)) throw error;
      problems.push(`${query.place}: ${error.message}`);
      if (!evaluation.engine.alive) break;
    }
  }
  return problems;
}
