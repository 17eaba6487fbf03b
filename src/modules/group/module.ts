import { defineModule, need } from "../../app/module.ts";
import { createGenesis } from "./genesis.ts";
import { invariants } from "./invariants.ts";
import { keeper } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { queries } from "./queries.ts";
import type { Accounts } from "./records.ts";
import { state } from "./state.ts";

export const groupModule = defineModule({
  name: "group",
  state,
  projection,
  needs: { auth: need<Accounts>("auth") },
  create: ({ keepers: { auth } }) => ({
    keeper,
    services: [createMsgs(auth), queries],
    genesis: createGenesis(auth),
    invariants: (context) => invariants(context, auth),
  }),
});
