import { QueryError } from "../../app/errors.ts";
import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { coinToWire, isDenom } from "../../encoding/coins.ts";
import { isTrace, traceHash } from "../../encoding/denom-trace.ts";
import { Query } from "../../generated/ibc/applications/transfer/v1/query_pb.ts";
import type { Denom } from "../../generated/ibc/applications/transfer/v1/transfer_pb.ts";
import type { IbcKeeper } from "../../generated/ibc/keeper.ts";
import { hopsOf, requireVoucher } from "./denoms.ts";
import { escrowAddress } from "./keeper.ts";
import { denoms, escrows, params } from "./state.ts";

const asTrace = (denom: Denom): { path: string; baseDenom: string } => ({
  path: hopsOf(denom).join("/"),
  baseDenom: denom.base,
});

export function createQueries(ibc: Pick<IbcKeeper, "channel">): Implementation {
  return implement(Query, {
    params: (context) => ({ params: params.require(context) }),

    denom: (context, { hash }) => ({
      denom: requireVoucher(context, isTrace(hash) ? traceHash(hash) : hash),
    }),

    denoms(context, request) {
      const { items, pagination } = paginate(context, denoms, request.pagination, (_hash, denom) => denom);
      return { denoms: items, pagination };
    },

    denomTrace: (context, { hash }) => ({ denomTrace: asTrace(requireVoucher(context, hash)) }),

    denomTraces(context, request) {
      const { items, pagination } = paginate(context, denoms, request.pagination, (_hash, denom) =>
        asTrace(denom),
      );
      return { denomTraces: items, pagination };
    },

    denomHash(context, { trace }) {
      requireVoucher(context, traceHash(trace));
      return { hash: traceHash(trace) };
    },

    escrowAddress(context, { portId, channelId }) {
      if (!ibc.channel(context, portId, channelId)) {
        throw new QueryError("NotFound", `the port ${portId} has no ${channelId}: channel not found`);
      }
      return { escrowAddress: context.bech32(escrowAddress(portId, channelId)) };
    },

    totalEscrowForDenom(context, { denom }) {
      if (!isDenom(denom)) throw new QueryError("InvalidArgument", `invalid denom: ${denom}`);
      const amount = [...escrows.values(context, { prefix: [denom] })].reduce((sum, part) => sum + part, 0n);
      return { amount: coinToWire({ denom, amount }) };
    },
  });
}
