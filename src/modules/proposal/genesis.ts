import { type Genesis, genesis } from "../../app/module.ts";
import { UserError } from "../../encoding/user-error.ts";
import { GenesisStateSchema } from "../../generated/weft/proposal/v1/genesis_pb.ts";
import { invariants } from "./invariants.ts";
import { addProposal, type Groups, withActions } from "./records.ts";
import { proposals, votes } from "./state.ts";

export function createGenesis(groups: Groups): Genesis {
  return genesis({
    schema: GenesisStateSchema,

    import(context, state) {
      const respell = (text: string): string => context.bech32(context.address(text));
      for (const proposal of state.proposals) {
        const proposers = proposal.proposers.map(respell);
        const { id } = addProposal(context, { ...proposal, group: respell(proposal.group), proposers });
        if (id !== proposal.id) throw new UserError(`proposal ${proposal.id} stands where ${id} should`);
      }
      for (const vote of state.votes) {
        const key = [vote.proposalId, context.address(vote.voter, "voter")] as const;
        if (votes.has(context, key)) throw new UserError(`${vote.voter} votes twice on ${vote.proposalId}`);
        votes.set(context, key, { ...vote, voter: respell(vote.voter) });
      }
      for (const problem of invariants(context, groups)) throw new UserError(problem);
    },

    export: (context) => ({
      proposals: Array.from(proposals.values(context), (proposal) => withActions(context, proposal)),
      votes: [...votes.values(context)],
    }),
  });
}
