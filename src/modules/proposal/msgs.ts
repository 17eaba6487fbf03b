import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { ModuleDispatcher } from "../../app/module.ts";
import { type Implementation, implement } from "../../app/service.ts";
import type { Address } from "../../encoding/address.ts";
import { noChoice, notApproved, notProposer } from "../../generated/proposal/errors.ts";
import { createProposalEvent, voteEvent, withdrawProposalEvent } from "../../generated/proposal/events.ts";
import {
  Choice,
  type Proposal,
  ProposalSchema,
  Status,
} from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { Msg } from "../../generated/weft/proposal/v1/tx_pb.ts";
import { createExecutor, type Outcome } from "./execution.ts";
import { addProposal, approversOf, closeProposal, type Groups } from "./records.ts";
import { checkContent, requireMembers, requireOpen } from "./rules.ts";
import { votes } from "./state.ts";

function castVotes(context: Context, proposalId: bigint, voters: Address[], choice: Choice): void {
  for (const address of voters) {
    const voter = context.bech32(address);
    votes.set(context, [proposalId, address], { proposalId, voter, choice, height: context.block.height });
    context.emit(voteEvent, { proposal_id: proposalId, voter, choice: Choice[choice].toLowerCase() });
  }
}

export function createMsgs(groups: Groups, dispatcher: ModuleDispatcher): Implementation {
  const execute = createExecutor(dispatcher);

  const isApproved = (context: Context, { id, group }: Proposal): boolean =>
    groups.authorizes(context, context.address(group), approversOf(context, id));

  const proceed = (context: Context, proposal: Proposal, tryExec: boolean): Outcome =>
    tryExec && isApproved(context, proposal) ? execute(context, proposal) : { status: Status.OPEN };

  return implement(Msg, {
    createProposal(context, message) {
      const proposers = requireMembers(context, groups, message.group, message.proposers);
      checkContent(context, dispatcher, message);
      const proposal = addProposal(
        context,
        create(ProposalSchema, {
          group: context.bech32(context.address(message.group)),
          proposers: proposers.map((proposer) => context.bech32(proposer)),
          actions: message.actions,
          memo: message.memo,
          status: Status.OPEN,
          proposedHeight: context.block.height,
        }),
      );
      context.emit(createProposalEvent, { proposal_id: proposal.id, group: proposal.group });
      castVotes(context, proposal.id, proposers, Choice.YES);
      return { proposalId: proposal.id, outcome: proceed(context, proposal, message.tryExec) };
    },

    vote(context, { voters, proposalId, choice, tryExec }) {
      if (choice !== Choice.YES && choice !== Choice.NO) throw new ChainError(noChoice);
      const proposal = requireOpen(context, proposalId);
      castVotes(context, proposalId, requireMembers(context, groups, proposal.group, voters), choice);
      return { outcome: proceed(context, proposal, tryExec) };
    },

    tryExecute(context, { proposalId }) {
      const proposal = requireOpen(context, proposalId);
      if (isApproved(context, proposal)) return { outcome: execute(context, proposal) };
      const tally = groups.tally(context, context.address(proposal.group), approversOf(context, proposalId));
      throw new ChainError(notApproved, `a weight of ${tally.missingWeight} is missing`);
    },

    withdraw(context, message) {
      const proposal = requireOpen(context, message.proposalId);
      const proposer = context.bech32(context.address(message.proposer, "proposer"));
      if (!proposal.proposers.includes(proposer)) throw new ChainError(notProposer, proposer);
      closeProposal(context, proposal, Status.WITHDRAWN);
      context.emit(withdrawProposalEvent, { proposal_id: proposal.id, proposer });
      return {};
    },
  });
}
