import type { Context } from "../../app/context.ts";
import { ProcessingState } from "../../generated/weft/contract/v1/types_pb.ts";
import { dueTime, type Keepers } from "./records.ts";
import { contracts, schedule } from "./state.ts";

export function* invariants(context: Context, { oracle }: Keepers): Generator<string> {
  for (const contract of contracts.values(context)) {
    const { id, address, code, terms, processingState: state } = contract;
    const machine = oracle.findFunction(context, contract.functionId);
    const isTransitioning = state === ProcessingState.TRANSITIONING;
    const due = dueTime(contract);
    const rules = {
      "has a processing state": state > 0 && state in ProcessingState,
      "curates a function with its code and pool":
        machine?.curator === address && machine.code === code && machine.poolId === terms?.poolId,
      "has retired its function exactly if it is finalized":
        machine?.stake?.leaving === (state === ProcessingState.FINALIZED),
      "has an open request exactly while it is transitioning":
        oracle.isOpen(context, contract.requestId) === isTransitioning &&
        machine?.stake?.openRequests === (isTransitioning ? 1n : 0n),
      "has a pending transition exactly in its challenge window":
        (contract.pending !== undefined) === (state === ProcessingState.CHALLENGE_WINDOW),
      "has a challenge only to a pending transition": !contract.challenge || contract.pending !== undefined,
      "is on the schedule for its time": due === undefined || schedule.has(context, id, due),
    };
    for (const [rule, holds] of Object.entries(rules))
      if (!holds) yield `contract ${id} breaks the rule that it ${rule}`;
  }
}
