import { defineModule, need } from "../../app/module.ts";
import type { ActionKeeper } from "../../generated/action/keeper.ts";
import { dataGenesis } from "./genesis.ts";
import { keeper } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { queries } from "./queries.ts";
import { state } from "./state.ts";

export const dataModule = defineModule({
  name: "data",
  state,
  projection,
  needs: { action: need<Pick<ActionKeeper, "registerClaims">>("action") },
  create({ keepers, requireAuthority }) {
    keepers.action.registerClaims((context, hash) => keeper.find(context, hash) !== undefined);
    return { keeper, services: [createMsgs(requireAuthority), queries], genesis: dataGenesis };
  },
});
