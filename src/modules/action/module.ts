import { defineModule } from "../../app/module.ts";
import { createGenesis } from "./genesis.ts";
import { invariants } from "./invariants.ts";
import { Keeper } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { state } from "./state.ts";

export const actionModule = defineModule({
  name: "action",
  state,
  projection,
  create({ dispatcher }) {
    const keeper = new Keeper(dispatcher);
    return {
      keeper,
      services: [createMsgs(keeper), createQueries(keeper.kinds)],
      genesis: createGenesis(keeper),
      owns: (_, address) => keeper.actsFor(address),
      invariants: (context) => invariants(context, keeper),
    };
  },
});
