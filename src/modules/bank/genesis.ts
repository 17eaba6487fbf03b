import { readCoins } from "../../app/checks.ts";
import { type Genesis, genesis } from "../../app/module.ts";
import type { Address } from "../../encoding/address.ts";
import {
  addCoins,
  coinsFromWire,
  coinsToWire,
  coinToWire,
  formatCoins,
  isDenom,
  type WireCoin,
} from "../../encoding/coins.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import type { Metadata } from "../../generated/cosmos/bank/v1beta1/bank_pb.ts";
import { GenesisStateSchema } from "../../generated/cosmos/bank/v1beta1/genesis_pb.ts";
import { overrideSends } from "./msgs.ts";
import { balances, metadata, params, sendEnabled, supply } from "./state.ts";

function metadataProblem({ base, display, denomUnits: units }: Metadata): string | undefined {
  if (!isDenom(base) || !units.every(({ denom }) => isDenom(denom))) return "has an invalid denom";
  if (units[0]?.denom !== base || units[0].exponent !== 0)
    return "must start with the base denom at exponent 0";
  if (units.some(({ exponent }, index) => index > 0 && exponent <= units[index - 1].exponent)) {
    return "must have ascending exponents";
  }
  return units.some(({ denom }) => denom === display) ? undefined : "must have a unit for its display denom";
}

/** A hand-written list need not be sorted. */
const sorted = (coins: readonly WireCoin[]): WireCoin[] => coinsToWire(addCoins(coinsFromWire(coins)));

export function createGenesis(keeper: BankKeeper): Genesis {
  return genesis({
    schema: GenesisStateSchema,
    initial: () => ({ params: { defaultSendEnabled: true } }),

    import(context, state) {
      params.set(context, { defaultSendEnabled: state.params?.defaultSendEnabled ?? true });
      overrideSends(context, [...(state.params?.sendEnabled ?? []), ...state.sendEnabled]);
      const seen = new Set<Address>();
      for (const balance of state.balances) {
        const address = context.address(balance.address, `balance address "${balance.address}"`);
        if (seen.has(address)) throw new UserError(`${balance.address} has two entries in balances`);
        seen.add(address);
        for (const { denom, amount } of readCoins(sorted(balance.coins))) {
          keeper.setBalance(context, address, denom, amount);
        }
      }
      const total = formatCoins(
        Array.from(supply.entries(context), ([denom, amount]) => ({ denom, amount })),
      );
      const stated = formatCoins(sorted(state.supply));
      if (stated && stated !== total)
        throw new UserError(`supply is ${stated}, but the balances add up to ${total}`);
      for (const entry of state.denomMetadata) {
        const problem = metadata.has(context, entry.base) ? "is listed twice" : metadataProblem(entry);
        if (problem) throw new UserError(`the metadata of ${entry.base} ${problem}`);
        keeper.setMetadata(context, entry);
      }
    },

    export(context) {
      const held = new Map<Address, WireCoin[]>();
      for (const [[address, denom], amount] of balances.entries(context)) {
        const coins = held.get(address) ?? [];
        coins.push(coinToWire({ denom, amount }));
        held.set(address, coins);
      }
      return {
        params: params.require(context),
        balances: Array.from(held, ([address, coins]) => ({ address: context.bech32(address), coins })),
        supply: Array.from(supply.entries(context), ([denom, amount]) => coinToWire({ denom, amount })),
        denomMetadata: [...metadata.values(context)],
        sendEnabled: Array.from(sendEnabled.entries(context), ([denom, { value }]) => ({
          denom,
          enabled: value,
        })),
      };
    },
  });
}
