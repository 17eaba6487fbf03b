import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { amountOf, type Coins, formatCoins, maximumAmount } from "../../encoding/coins.ts";
import { coinReceivedEvent, coinSpentEvent } from "../../generated/bank/events.ts";
import { insufficientFunds, invalidCoins } from "../../generated/core/errors.ts";
import { balances, owners, supply } from "./state.ts";

export const balanceOf = (context: Context, address: Address, denom: string): bigint =>
  balances.get(context, [address, denom]) ?? 0n;

export const supplyOf = (context: Context, denom: string): bigint => supply.get(context, denom) ?? 0n;

export function writeBalance(
  context: Context,
  address: Address,
  denom: string,
  before: bigint,
  after: bigint,
): void {
  if (after === 0n) {
    owners.delete(context, [denom, address]);
    balances.delete(context, [address, denom]);
    return;
  }
  // The SDK writes the index entry again even if it is there.
  owners.add(before === 0n ? context : context.chargeOnly(), [denom, address]);
  balances.set(context, [address, denom], after);
}

export function changeSupply(context: Context, denom: string, change: bigint): void {
  const total = supplyOf(context, denom) + change;
  if (total > maximumAmount)
    throw new ChainError(invalidCoins, `the supply of ${denom} would exceed 256 bits`);
  if (total === 0n) supply.delete(context, denom);
  else supply.set(context, denom, total);
}

export function debit(context: Context, address: Address, coins: Coins, locked: Coins): void {
  for (const { denom, amount } of coins) {
    const balance = balanceOf(context, address, denom);
    const spendable = balance - amountOf(locked, denom);
    if (spendable < amount) {
      const shown = spendable > 0n ? spendable : 0n;
      throw new ChainError(
        insufficientFunds,
        `spendable balance ${shown}${denom} is smaller than ${amount}${denom}`,
      );
    }
    writeBalance(context, address, denom, balance, balance - amount);
  }
  context.emit(coinSpentEvent, { spender: context.bech32(address), amount: formatCoins(coins) });
}

export function credit(context: Context, address: Address, coins: Coins): void {
  for (const { denom, amount } of coins) {
    const balance = balanceOf(context, address, denom);
    writeBalance(context, address, denom, balance, balance + amount);
  }
  context.emit(coinReceivedEvent, { receiver: context.bech32(address), amount: formatCoins(coins) });
}

/** The balances of each denom add up to its supply. */
export function* invariants(context: Context): Generator<string> {
  const totals = new Map<string, bigint>();
  for (const [[, denom], amount] of balances.entries(context))
    totals.set(denom, (totals.get(denom) ?? 0n) + amount);
  for (const denom of new Set([...totals.keys(), ...supply.keys(context)])) {
    const [held, recorded] = [totals.get(denom) ?? 0n, supplyOf(context, denom)];
    if (held !== recorded) yield `the supply of ${denom} is ${recorded}, but its balances add up to ${held}`;
  }
}
