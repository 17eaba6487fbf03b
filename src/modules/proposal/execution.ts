import type { MessageInitShape } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { recordError } from "../../app/evidence.ts";
import type { ModuleDispatcher } from "../../app/module.ts";
import { maxNesting } from "../../generated/proposal/constants.ts";
import { nestedTooDeep } from "../../generated/proposal/errors.ts";
import { executeProposalEvent, failProposalEvent } from "../../generated/proposal/events.ts";
import { type OutcomeSchema, type Proposal, Status } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { actionsOf, closeProposal } from "./records.ts";
import { proposals } from "./state.ts";

export type Outcome = MessageInitShape<typeof OutcomeSchema>;

function attempt(context: Context, dispatcher: ModuleDispatcher, proposal: Proposal): Outcome {
  const { id, group } = proposal;
  try {
    return context.atomically((branch) => {
      // Closed first, so that no action can come back to execute it again.
      closeProposal(branch, proposal, Status.EXECUTED);
      branch.emit(executeProposalEvent, { proposal_id: id, group });
      const actor = branch.address(group);
      const responses = actionsOf(branch, id).map((action) => dispatcher.dispatch(branch, action, actor));
      return { status: Status.EXECUTED, responses };
    });
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    const { codespace, code } = error.definition;
    const failure = { $typeName: "weft.proposal.v1.Failure", codespace, code } as const;
    proposals.set(context, id, { ...proposal, failure });
    context.emit(failProposalEvent, { proposal_id: id, codespace, code: `${code}`, reason: error.message });
    recordError(failure);
    return { status: Status.OPEN, failure };
  }
}

/** Gives the function that runs an approved proposal's actions, all or none. */
export function createExecutor(
  dispatcher: ModuleDispatcher,
): (context: Context, proposal: Proposal) => Outcome {
  let running = 0;
  return (context, proposal) => {
    if (running === maxNesting) throw new ChainError(nestedTooDeep, `at most ${maxNesting} executions`);
    running++;
    try {
      return attempt(context, dispatcher, proposal);
    } finally {
      running--;
    }
  };
}
