import { defineModule } from "../../app/module.ts";
import { BaseVestingAccountSchema } from "../../generated/cosmos/vesting/v1beta1/vesting_pb.ts";
import { basicSteps } from "./ante/basic.ts";
import { signerSteps } from "./ante/signers.ts";
import { dropExpiredNonces } from "./ante/unordered.ts";
import { createGenesis } from "./genesis.ts";
import { createKeeper } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { state } from "./state.ts";

export const authModule = defineModule({
  name: "auth",
  state,
  projection,
  create({ moduleAccounts, registry, requireAuthority }) {
    const keeper = createKeeper(moduleAccounts);
    const moduleNames = [...moduleAccounts.keys()].sort();
    return {
      keeper,
      services: [createMsgs(requireAuthority), createQueries(keeper, moduleNames)],
      types: [BaseVestingAccountSchema.file],
      genesis: createGenesis(),
      ante: [...basicSteps, ...signerSteps(registry)],
      preBlock: dropExpiredNonces,
    };
  },
});
