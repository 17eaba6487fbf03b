import { create } from "@bufbuild/protobuf";
import { requireCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { type Genesis, genesis } from "../../app/module.ts";
import { coinToWire } from "../../encoding/coins.ts";
import { isTrace, traceHash } from "../../encoding/denom-trace.ts";
import { UserError } from "../../encoding/user-error.ts";
import { GenesisStateSchema } from "../../generated/ibc/applications/transfer/v1/genesis_pb.ts";
import { ParamsSchema } from "../../generated/ibc/applications/transfer/v1/transfer_pb.ts";
import { parsePath, pathOf } from "./denoms.ts";
import { port } from "./keeper.ts";
import { denoms, escrows, params } from "./state.ts";

const enabled = create(ParamsSchema, { sendEnabled: true, receiveEnabled: true });

export function createGenesis(invariants: (context: Context) => Iterable<string>): Genesis {
  return genesis({
    schema: GenesisStateSchema,

    initial: () => ({ portId: port, params: enabled }),

    import(context, state) {
      if (state.portId && state.portId !== port) throw new UserError(`port_id must be "${port}"`);
      params.set(context, state.params ?? enabled);
      for (const path of state.denoms.map(pathOf)) {
        if (!isTrace(path)) throw new UserError(`the trace ${path} does not start with a transfer channel`);
        if (denoms.has(context, traceHash(path))) throw new UserError(`the trace ${path} is listed twice`);
        denoms.set(context, traceHash(path), parsePath(path));
      }
      for (const { channelId, amount: coin } of state.escrows) {
        const [{ denom, amount }] = requireCoins(coin ? [coin] : []);
        if (escrows.has(context, [denom, channelId]))
          throw new UserError(`${channelId} lists ${denom} twice`);
        escrows.set(context, [denom, channelId], amount);
      }
      const [problem] = invariants(context);
      if (problem) throw new UserError(problem);
    },

    export: (context) => ({
      portId: port,
      denoms: [...denoms.values(context)],
      params: params.require(context),
      escrows: Array.from(escrows.entries(context), ([[denom, channelId], amount]) => ({
        channelId,
        amount: coinToWire({ denom, amount }),
      })),
    }),
  });
}
