import type { Context } from "../../app/context.ts";
import { defineModule, need } from "../../app/module.ts";
import type { IbcKeeper } from "../../generated/ibc/keeper.ts";
import { createApplication } from "./application.ts";
import { createGenesis } from "./genesis.ts";
import { type Bank, escrowAddress, port } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { escrows, state } from "./state.ts";

export const transferModule = defineModule({
  name: "transfer",
  state,
  projection,
  accounts: { transfer: ["minter", "burner"] },
  needs: { bank: need<Bank>("bank"), ibc: need<Pick<IbcKeeper, "bindPorts" | "channel">>("ibc") },
  create({ keepers: { bank, ibc }, requireAuthority }) {
    function* invariants(context: Context): Generator<string> {
      for (const [[denom, channelId], amount] of escrows.entries(context)) {
        if (!ibc.channel(context, port, channelId))
          yield `${channelId} has escrow but is no transfer channel`;
        const held = bank.balance(context, escrowAddress(port, channelId), denom);
        if (held < amount)
          yield `${amount}${denom} has left by ${channelId}, but its escrow account holds ${held}`;
      }
    }
    const ports = ibc.bindPorts(port, createApplication(bank));
    return {
      services: [createMsgs(bank, ports, requireAuthority), createQueries(ibc)],
      genesis: createGenesis(invariants),
      invariants,
    };
  },
});
