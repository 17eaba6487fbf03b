import { type Genesis, genesis } from "../../app/module.ts";
import { UserError } from "../../encoding/user-error.ts";
import { GenesisStateSchema } from "../../generated/weft/contract/v1/genesis_pb.ts";
import { checkActions } from "./actions.ts";
import { readTerms, stateUri } from "./creation.ts";
import { addContract, contractAddress, type Keepers } from "./records.ts";
import { contractIds, contracts } from "./state.ts";

export const createGenesis = (keepers: Keepers): Genesis =>
  genesis({
    schema: GenesisStateSchema,

    import(context, state) {
      for (const listed of state.contracts) {
        const id = contractIds.next(context);
        const address = context.bech32(contractAddress(id));
        if (listed.id !== id || listed.address !== address) {
          throw new UserError(
            `contract ${listed.id} stands where ${id}, with the address ${address}, belongs`,
          );
        }
        const contract = {
          ...listed,
          creator: context.bech32(context.address(listed.creator, "creator")),
          state: stateUri(context, keepers, listed.state),
          terms: readTerms(context, listed.terms),
        };
        if (contract.pending) checkActions(context, contract, contract.pending);
        if (contract.challenge) context.address(contract.challenge.challenger, "challenger");
        addContract(context, contract);
      }
    },

    export: (context) => ({ contracts: [...contracts.values(context)] }),
  });
