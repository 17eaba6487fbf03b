import type { Any } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import type { GroupKeeper } from "../../generated/group/keeper.ts";
import { unknownProposal } from "../../generated/proposal/errors.ts";
import { Choice, type Proposal, Status } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { actions, nextId, proposals, proposalsByGroup, votes } from "./state.ts";

export type Groups = Pick<GroupKeeper, "isGroup" | "strangers" | "tally" | "authorizes">;

/** Gives the proposal the next number, and returns it as it is stored. */
export function addProposal(context: Context, proposal: Proposal): Proposal {
  const id = nextId.next(context);
  const stored = { ...proposal, id, actions: [] };
  proposals.set(context, id, stored);
  for (const [index, action] of proposal.actions.entries()) actions.set(context, [id, BigInt(index)], action);
  proposalsByGroup.add(context, [context.address(proposal.group), id]);
  return stored;
}

export function requireProposal(context: Context, id: bigint): Proposal {
  const proposal = proposals.get(context, id);
  if (!proposal) throw new ChainError(unknownProposal, `${id}`);
  return proposal;
}

export function closeProposal(context: Context, proposal: Proposal, status: Status): void {
  const failure = status === Status.EXECUTED ? undefined : proposal.failure;
  proposals.set(context, proposal.id, { ...proposal, status, failure, closedHeight: context.block.height });
}

export const actionsOf = (context: Context, id: bigint): Any[] => [
  ...actions.values(context, { prefix: [id] }),
];

export const withActions = (context: Context, proposal: Proposal): Proposal => ({
  ...proposal,
  actions: actionsOf(context, proposal.id),
});

export const approversOf = (context: Context, id: bigint): Address[] =>
  [...votes.entries(context, { prefix: [id] })]
    .filter(([, vote]) => vote.choice === Choice.YES)
    .map(([[, voter]]) => voter);

export const statusName = (status: Status): string => Status[status].toLowerCase();
