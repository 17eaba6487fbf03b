import { type Genesis, genesis } from "../../app/module.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { fromBinary } from "../../encoding/binary.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { GroupKeeper } from "../../generated/group/keeper.ts";
import { GenesisStateSchema } from "../../generated/weft/consortium/v1/genesis_pb.ts";
import { authorityText } from "./queries.ts";
import { appliedUpgrades, authority, scheduledUpgrade } from "./state.ts";
import { checkUpgrade } from "./upgrades.ts";

export type Groups = Pick<GroupKeeper, "isGroup">;

export function createGenesis(groups: Groups): Genesis {
  return genesis({
    schema: GenesisStateSchema,

    initial: ({ prefix, accounts }) => ({
      authority: accounts.length > 0 ? encodeBech32(prefix, fromBinary(groupAddress(0n))) : "",
    }),

    import(context, state) {
      if (state.authority !== "") {
        const address = context.address(state.authority, "authority");
        // Otherwise whoever first created a group at that address would govern the chain.
        if (!groups.isGroup(context, address)) {
          throw new UserError(`the authority ${state.authority} is none of the genesis groups`);
        }
        authority.set(context, address);
      }
      for (const upgrade of state.appliedUpgrades) {
        checkUpgrade(context, upgrade);
        appliedUpgrades.set(context, upgrade.name, upgrade);
      }
      if (state.scheduledUpgrade) {
        checkUpgrade(context, state.scheduledUpgrade);
        scheduledUpgrade.set(context, state.scheduledUpgrade);
      }
    },

    export: (context) => ({
      authority: authorityText(context),
      scheduledUpgrade: scheduledUpgrade.get(context),
      appliedUpgrades: [...appliedUpgrades.values(context)],
    }),
  });
}
