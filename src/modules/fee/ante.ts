import { type Context, signersOf } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { AnteStep } from "../../app/module.ts";
import {
  amountOf,
  type Coins,
  coinsFromWire,
  coinsProblem,
  feeForGas,
  formatCoins,
  parseGasPrices,
} from "../../encoding/coins.ts";
import type { AuthKeeper } from "../../generated/auth/keeper.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import { insufficientFee, insufficientFunds, uncoded, unknownAddress } from "../../generated/core/errors.ts";
import { feeEvent } from "../../generated/fee/events.ts";
import { params } from "./state.ts";

export const feeCollector = "fee_collector";

export interface Keepers {
  readonly auth: Pick<AuthKeeper, "getAccount" | "moduleAccount">;
  readonly bank: Pick<BankKeeper, "sendToModule">;
}

function requireMinimum(fee: Coins, prices: string, gasLimit: bigint): void {
  if (prices === "") return;
  const required = feeForGas(parseGasPrices(prices), gasLimit);
  if (required.length === 0 || required.some(({ denom, amount }) => amountOf(fee, denom) >= amount)) return;
  throw new ChainError(
    insufficientFee,
    `insufficient fees; got: ${formatCoins(fee)} required: ${formatCoins(required)}`,
  );
}

export function deductFee({ auth, bank }: Keepers, nodePrices: string): AnteStep {
  return {
    stage: "fee",
    run(context: Context, { fee }) {
      const coins = coinsFromWire(fee.amount);
      if (context.mode !== "simulate") {
        requireMinimum(coins, params.require(context.unmetered()).minimumGasPrices, fee.gasLimit);
        if (context.mode !== "finalize") requireMinimum(coins, nodePrices, fee.gasLimit);
      }
      const payer = fee.payer ? context.address(fee.payer) : signersOf(context)[0];
      const payerText = context.bech32(payer);
      if (fee.granter && context.address(fee.granter, "fee granter") !== payer) {
        throw new ChainError(
          uncoded,
          `${fee.granter} does not allow to pay fees for ${payerText}: no fee grants`,
        );
      }
      if (!auth.getAccount(context, payer)) {
        throw new ChainError(unknownAddress, `fee payer address: ${payerText} does not exist`);
      }
      if (coins.some(({ amount }) => amount !== 0n)) {
        if (coinsProblem(coins))
          throw new ChainError(insufficientFee, `invalid fee amount: ${formatCoins(coins)}`);
        try {
          bank.sendToModule(context, payer, feeCollector, coins);
        } catch (error) {
          throw error instanceof ChainError ? new ChainError(insufficientFunds, error.message) : error;
        }
      }
      context.emit(feeEvent, { fee: formatCoins(coins), fee_payer: payerText });
    },
  };
}
