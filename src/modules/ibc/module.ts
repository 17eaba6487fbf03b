import { defineModule } from "../../app/module.ts";
import { implement } from "../../app/service.ts";
import { Query as StakingQuery } from "../../generated/cosmos/staking/v1beta1/query_pb.ts";
import { file_ibc_lightclients_tendermint_v1_tendermint } from "../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { createChannelMsgs } from "./channel/msgs.ts";
import { channelQueries } from "./channel/queries.ts";
import { createClientMsgs } from "./client/msgs.ts";
import { clientQueries } from "./client/queries.ts";
import { createConnectionMsgs } from "./connection/msgs.ts";
import { connectionQueries } from "./connection/queries.ts";
import { ibcGenesis } from "./genesis.ts";
import { invariants } from "./invariants.ts";
import { createKeeper } from "./keeper.ts";
import { refuseReplays } from "./packet/replays.ts";
import { Ports } from "./ports.ts";
import { clientNumbers, state, unbondingPeriod } from "./state.ts";

const stakingQueries = implement(StakingQuery, {
  params: (context) => ({
    params: { unbondingTime: unbondingPeriod.require(context), bondDenom: context.scope.denom },
  }),
});

export const ibcModule = defineModule({
  name: "ibc",
  state,
  create({ requireAuthority }) {
    const ports = new Ports();
    return {
      keeper: createKeeper(ports),
      services: [
        createClientMsgs(requireAuthority),
        createConnectionMsgs(requireAuthority),
        createChannelMsgs(ports),
        clientQueries,
        connectionQueries,
        channelQueries,
        stakingQueries,
      ],
      types: [file_ibc_lightclients_tendermint_v1_tendermint],
      ante: [refuseReplays],
      genesis: ibcGenesis,
      invariants,
      needsHeartbeat: (context) => clientNumbers.peek(context) > 0n,
    };
  },
});
