import { defineModule, need } from "../../app/module.ts";
import { createGenesis, type Groups } from "./genesis.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { appliedUpgrades, authority, scheduledUpgrade, state } from "./state.ts";
import { applyDueUpgrade } from "./upgrades.ts";

export const consortiumModule = defineModule({
  name: "consortium",
  state,
  projection,
  needs: { group: need<Groups>("group") },
  create(environment) {
    const { keepers, consensus, upgrades } = environment;
    return {
      services: [createMsgs(environment), createQueries(consensus)],
      genesis: createGenesis(keepers.group),
      authority: (context) => authority.get(context),
      preBlock: (context) => applyDueUpgrade(context, upgrades),
      *invariants(context) {
        const address = authority.get(context);
        if (address && !keepers.group.isGroup(context, address)) yield "the authority is no group";
        if (consensus.validators(context).length === 0) yield "there is no validator";
        const name = scheduledUpgrade.get(context)?.name;
        if (name && appliedUpgrades.has(context, name))
          yield `the scheduled upgrade ${name} is applied already`;
      },
    };
  },
});
