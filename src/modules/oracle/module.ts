import { defineModule, need } from "../../app/module.ts";
import { createGenesis } from "./genesis.ts";
import { invariants } from "./invariants.ts";
import { Keeper, type Keepers } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { moduleName, schedule, state } from "./state.ts";

export const oracleModule = defineModule<Keepers, Keeper>({
  name: moduleName,
  state,
  projection,
  accounts: { [moduleName]: ["burner"] },
  needs: { auth: need("auth"), bank: need("bank"), data: need("data") },
  create({ keepers }) {
    const keeper = new Keeper(keepers);
    return {
      keeper,
      services: [createMsgs(keeper), createQueries()],
      genesis: createGenesis(keepers.data),
      endBlock: (context) => keeper.endBlock(context),
      needsHeartbeat: (context) => !schedule.isEmpty(context),
      invariants: (context) => invariants(context, keepers),
    };
  },
});
