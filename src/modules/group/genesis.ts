import { type Genesis, genesis } from "../../app/module.ts";
import { UserError } from "../../encoding/user-error.ts";
import { GenesisStateSchema } from "../../generated/weft/group/v1/genesis_pb.ts";
import { nestingProblems } from "./invariants.ts";
import { type Accounts, addGroup } from "./records.ts";
import { readTerms } from "./rules.ts";
import { groups } from "./state.ts";

export function createGenesis(accounts: Accounts): Genesis {
  return genesis({
    schema: GenesisStateSchema,

    initial: ({ accounts: [first] }) => ({
      groups: first
        ? [{ members: [{ address: first, weight: "1" }], decisionThreshold: "1", memo: "The consortium" }]
        : [],
    }),

    import(context, state) {
      for (const [index, group] of state.groups.entries()) {
        const address = addGroup(context, accounts, readTerms(context, group));
        if (group.address !== "" && context.address(group.address, "group") !== address) {
          throw new UserError(
            `group ${index} must have the address ${context.bech32(address)}, not ${group.address}`,
          );
        }
      }
      for (const problem of nestingProblems(context)) throw new UserError(problem);
    },

    export: (context) => ({ groups: [...groups.values(context)] }),
  });
}
