import { defineModule, need } from "../../app/module.ts";
import { createGenesis } from "./genesis.ts";
import { invariants } from "./invariants.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import type { Groups } from "./records.ts";
import { state } from "./state.ts";

export const proposalModule = defineModule({
  name: "proposal",
  state,
  projection,
  needs: { group: need<Groups>("group") },
  create: ({ keepers: { group }, dispatcher }) => ({
    services: [createMsgs(group, dispatcher), createQueries(group)],
    genesis: createGenesis(group),
    owns: group.isGroup,
    invariants: (context) => invariants(context, group),
  }),
});
