import type { Context } from "../../app/context.ts";
import { Choice, Status } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import type { Groups } from "./records.ts";
import { actions, proposals, proposalsByGroup, votes } from "./state.ts";

export function* invariants(context: Context, groups: Groups): Generator<string> {
  for (const [id, { group, status, failure }] of proposals.entries(context)) {
    const address = context.address(group);
    if (!groups.isGroup(context, address)) yield `proposal ${id} belongs to the unknown group ${group}`;
    if (!proposalsByGroup.has(context, [address, id])) yield `proposal ${id} is not indexed`;
    if (!actions.has(context, [id, 0n])) yield `proposal ${id} has no actions`;
    if (status === Status.UNSPECIFIED || !(status in Status)) yield `proposal ${id} has no status`;
    if (status === Status.EXECUTED && failure) yield `proposal ${id} is executed and records a failure`;
  }
  for (const { proposalId, voter, choice } of votes.values(context)) {
    if (!proposals.has(context, proposalId)) yield `${voter} voted on the unknown proposal ${proposalId}`;
    if (choice !== Choice.YES && choice !== Choice.NO) yield `${voter} voted neither yes nor no`;
  }
}
