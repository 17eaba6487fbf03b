import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { defineModule, need } from "../../app/module.ts";
import { implement } from "../../app/service.ts";
import {
  type Coin,
  formatCoins,
  isDenom,
  maximumAmount,
  parseAmount,
  type WireCoin,
} from "../../encoding/coins.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import { invalidCoins, unauthorized } from "../../generated/core/errors.ts";
import { Msg } from "../../generated/weft/dev/v1/tx_pb.ts";

function refuse(): never {
  throw new ChainError(unauthorized, "only the controls of a development chain can set a balance");
}

/** The controls go straight into a block, so whatever the mempool sees is not theirs. */
function validate(context: Context): void {
  if (context.mode !== "finalize") refuse();
}

function readCoin(coin: WireCoin | undefined): Coin {
  const amount = coin && parseAmount(coin.amount);
  if (coin && isDenom(coin.denom) && amount !== undefined && amount >= 0n)
    return { denom: coin.denom, amount };
  throw new ChainError(invalidCoins, formatCoins(coin ? [coin] : []));
}

/** The messages behind the development controls. It has no state, and is inert on any other chain. */
export const devModule = defineModule({
  name: "dev",
  needs: { bank: need<Pick<BankKeeper, "balance" | "supply" | "setBalance">>("bank") },
  create({ keepers: { bank } }) {
    function change(context: Context, owner: string, coin: WireCoin | undefined, adds: boolean): object {
      if (!context.transaction?.unsigned) refuse();
      const address = context.address(owner);
      const { denom, amount } = readCoin(coin);
      const before = bank.balance(context, address, denom);
      const after = adds ? before + amount : amount;
      if (bank.supply(context, denom) - before + after > maximumAmount) {
        throw new ChainError(invalidCoins, `the supply of ${denom} would have more than 256 bits`);
      }
      bank.setBalance(context, address, denom, after);
      return {};
    }
    const service = implement(
      Msg,
      {
        setBalance: (context, { address, balance }) => change(context, address, balance, false),
        credit: (context, { address, amount }) => change(context, address, amount, true),
      },
      { setBalance: validate, credit: validate },
    );
    return { services: [service] };
  },
});
