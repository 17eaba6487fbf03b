import type { ConsensusKeeper } from "../../app/consensus.ts";
import type { Context } from "../../app/context.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { Query } from "../../generated/weft/consortium/v1/query_pb.ts";
import { appliedUpgrades, authority, scheduledUpgrade } from "./state.ts";
import { keyOf } from "./validators.ts";

export function authorityText(context: Context): string {
  const address = authority.get(context);
  return address === undefined ? "" : context.bech32(address);
}

export function createQueries(consensus: ConsensusKeeper): Implementation {
  return implement(Query, {
    authority: (context) => ({ authority: authorityText(context) }),

    validators: (context) => ({
      validators: consensus
        .validators(context)
        .map((update) => ({ publicKey: keyOf(update), power: update.power })),
    }),

    consensusParams: (context) => ({ params: consensus.params(context) }),

    upgrades: (context) => ({
      scheduled: scheduledUpgrade.get(context),
      applied: [...appliedUpgrades.values(context)],
    }),
  });
}
