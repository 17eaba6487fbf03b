import { type Genesis, genesis } from "../../app/module.ts";
import { GenesisStateSchema } from "../../generated/weft/action/v1/genesis_pb.ts";
import { addCredential } from "./credentials.ts";
import { addLink, linkFromText, linkToText } from "./delegations.ts";
import type { Keeper } from "./keeper.ts";
import { credentials, delegationsFrom, roots } from "./state.ts";

export function createGenesis(keeper: Keeper): Genesis {
  return genesis({
    schema: GenesisStateSchema,

    // Later modules say what a capability or a claim may name, so everything waits for their state.
    import() {},

    complete(context, state) {
      for (const root of state.roots) {
        keeper.grantRoot(context, context.address(root.actor, "actor"), root.capability);
      }
      for (const delegation of state.delegations) {
        addLink(
          context,
          linkFromText(context, delegation, keeper.kinds.read(context, delegation.capability)),
        );
      }
      for (const credential of state.credentials) addCredential(context, keeper, credential);
    },

    export: (context) => ({
      roots: Array.from(roots.keys(context), ([actor, capability]) => ({
        capability,
        actor: context.bech32(actor),
      })),
      delegations: Array.from(delegationsFrom.keys(context), ([delegator, capability, delegate]) =>
        linkToText(context, { capability, delegator, delegate }),
      ),
      credentials: [...credentials.values(context)],
    }),
  });
}
