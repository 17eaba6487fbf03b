import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { Status } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { Query } from "../../generated/weft/proposal/v1/query_pb.ts";
import { approversOf, type Groups, requireProposal, withActions } from "./records.ts";
import { proposals, proposalsByGroup, votes } from "./state.ts";

export function createQueries(groups: Groups): Implementation {
  return implement(Query, {
    proposal(context, { proposalId }) {
      const proposal = requireProposal(context, proposalId);
      const approvers = approversOf(context, proposalId);
      const isOpen = proposal.status === Status.OPEN;
      return {
        proposal: withActions(context, proposal),
        approvers: approvers.map((approver) => context.bech32(approver)),
        tally: isOpen ? groups.tally(context, context.address(proposal.group), approvers) : undefined,
      };
    },

    proposals(context, { group, pagination }) {
      const page = group
        ? paginate(context, proposalsByGroup, pagination, ([, id]) => requireProposal(context, id), [
            context.address(group, "group"),
          ])
        : paginate(context, proposals, pagination, (_, proposal) => proposal);
      return {
        proposals: page.items.map((proposal) => withActions(context, proposal)),
        pagination: page.pagination,
      };
    },

    votes(context, request) {
      const { id } = requireProposal(context, request.proposalId);
      const { items, pagination } = paginate(context, votes, request.pagination, (_, vote) => vote, [id]);
      return { votes: items, pagination };
    },
  });
}
