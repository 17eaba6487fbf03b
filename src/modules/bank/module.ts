import { defineModule, need } from "../../app/module.ts";
import { createGenesis } from "./genesis.ts";
import { type Auth, createKeeper } from "./keeper.ts";
import { invariants } from "./ledger.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { state } from "./state.ts";

export const bankModule = defineModule({
  name: "bank",
  state,
  projection,
  needs: { auth: need<Auth>("auth") },
  create({ keepers, moduleAccounts, requireAuthority }) {
    const keeper = createKeeper(keepers.auth, [...moduleAccounts.keys()]);
    return {
      keeper,
      services: [createMsgs(keeper, requireAuthority), createQueries(keeper)],
      genesis: createGenesis(keeper),
      invariants,
    };
  },
});
