import { defineModule, genesis, need } from "../../app/module.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { DataKeeper } from "../../generated/data/keeper.ts";
import type { GroupKeeper } from "../../generated/group/keeper.ts";
import type { SchemaKeeper } from "../../generated/schema/keeper.ts";
import { GenesisStateSchema } from "../../generated/weft/schema/v1/genesis_pb.ts";
import { checkGraph } from "./check.ts";
import { defineTerms } from "./definitions.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { state, terms } from "./state.ts";
import { Terms } from "./terms.ts";

const schemaGenesis = genesis({
  schema: GenesisStateSchema,

  import(context, state) {
    const entries = state.terms.map(({ id, owner, definition }, index) => {
      if (id !== BigInt(index + 1)) throw new UserError(`term ${index + 1} has the id ${id}`);
      if (!definition) throw new UserError(`term ${id} has no definition`);
      return { owner: context.bech32(context.address(owner, "owner")), definition };
    });
    defineTerms(context, entries);
  },

  export: (context) => ({
    terms: [...terms.values(context)].sort((left, right) => Number(left.id - right.id)),
  }),
});

export const schemaModule = defineModule({
  name: "schema",
  state,
  projection,
  needs: {
    group: need<Pick<GroupKeeper, "requireAuthority">>("group"),
    data: need<Pick<DataKeeper, "resolve" | "triples">>("data"),
  },
  create({ keepers: { group, data } }) {
    const keeper: SchemaKeeper = {
      requireClass: (context, reference, owner) => new Terms(context).require(reference, "class", owner),
      check: (context, graph, target) => checkGraph(context, data.triples(context, graph), target),
    };
    return { keeper, services: [createMsgs(group), createQueries(keeper, data)], genesis: schemaGenesis };
  },
});
