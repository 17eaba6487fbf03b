import { defineModule, need } from "../../app/module.ts";
import { createKind } from "./creation.ts";
import { createGenesis } from "./genesis.ts";
import { invariants } from "./invariants.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { type Keepers, requireContract } from "./records.ts";
import { byAddress, schedule, state } from "./state.ts";
import { endBlock, receiveResult } from "./transitions.ts";

export const contractModule = defineModule<Keepers>({
  name: "contract",
  state,
  projection,
  needs: { action: need("action"), bank: need("bank"), data: need("data"), oracle: need("oracle") },
  create({ keepers }) {
    keepers.action.registerKind(createKind);
    keepers.oracle.onStep((context, curator, request) => {
      // Only a genesis can hold a state machine that is no contract's.
      if (!byAddress.has(context, curator)) return;
      const contract = requireContract(context, curator);
      if (contract.requestId === request.id) receiveResult(context, contract, request);
    });
    return {
      services: [createMsgs(keepers), createQueries(keepers)],
      genesis: createGenesis(keepers),
      endBlock: (context) => endBlock(context, keepers),
      needsHeartbeat: (context) => !schedule.isEmpty(context),
      invariants: (context) => invariants(context, keepers),
    };
  },
});
