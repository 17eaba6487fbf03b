import { defineModule, genesis, need } from "../../app/module.ts";
import { GenesisStateSchema } from "../../generated/weft/token/v1/genesis_pb.ts";
import { addToken, type Keepers, mintCapability, mintKind } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { state, tokens } from "./state.ts";

export const tokenModule = defineModule({
  name: "token",
  state,
  projection,
  accounts: { token: ["minter"] },
  needs: { bank: need<Keepers["bank"]>("bank"), action: need<Keepers["action"]>("action") },
  create({ keepers }) {
    keepers.action.registerKind(mintKind);
    return {
      services: [createMsgs(keepers), createQueries(keepers)],
      genesis: genesis({
        schema: GenesisStateSchema,
        import(context, imported) {
          for (const token of imported.tokens) addToken(context, keepers, token);
        },
        export: (context) => ({ tokens: [...tokens.values(context)] }),
      }),
      *invariants(context) {
        for (const { denom, minter } of tokens.values(context)) {
          if (minter && !keepers.action.holds(context, context.address(minter), mintCapability(denom))) {
            yield `the minter of ${denom} lacks its capability`;
          }
        }
      },
    };
  },
});
