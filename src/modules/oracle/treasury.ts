import { readCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { attempt } from "../../app/schedule.ts";
import type { Address } from "../../encoding/address.ts";
import { type Coins, coinToWire, formatCoins, type WireCoin } from "../../encoding/coins.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import { invalidCoins } from "../../generated/core/errors.ts";
import { gasPerPayment } from "../../generated/oracle/constants.ts";
import { notFound } from "../../generated/oracle/errors.ts";
import { owedEvent } from "../../generated/oracle/events.ts";
import type { Stake } from "../../generated/weft/oracle/v1/types_pb.ts";
import { debts, moduleName } from "./state.ts";

export type Bank = Pick<
  BankKeeper,
  "balance" | "burn" | "requireSendEnabled" | "sendFromModule" | "sendToModule"
>;

/** Of a coin that has been checked. */
export const unitsOf = (coin: WireCoin | undefined): bigint => BigInt(coin?.amount ?? 0);

export const coinOf = ({ scope }: Context, amount: bigint): WireCoin =>
  coinToWire({ denom: scope.denom, amount });

const coinsOf = ({ scope }: Context, amount: bigint): Coins => [{ denom: scope.denom, amount }];

export function readUnits(context: Context, coin: WireCoin | undefined, name: string): bigint {
  if (!coin || coin.amount === "" || coin.amount === "0") return 0n;
  const [{ denom, amount }] = readCoins([coin]);
  if (denom === context.scope.denom) return amount;
  throw new ChainError(invalidCoins, `${name} must be in ${context.scope.denom}`);
}

/** Every movement into and out of the module's account. The caller stores a stake that was changed. */
export class Treasury {
  constructor(private readonly bank: Bank) {}

  take(context: Context, payer: Address, amount: bigint): void {
    if (amount === 0n) return;
    this.bank.requireSendEnabled(context, coinsOf(context, amount));
    this.bank.sendToModule(context, payer, moduleName, coinsOf(context, amount));
  }

  /** Never fails: what the bank refuses stays owed. */
  pay(context: Context, recipient: string, amount: bigint): void {
    if (amount === 0n) return;
    const address = context.address(recipient);
    const coins = coinsOf(context, amount);
    const send = (branch: Context): void => this.bank.sendFromModule(branch, moduleName, address, coins);
    if (!attempt(context, gasPerPayment, send)) return;
    debts.set(context, address, (debts.get(context, address) ?? 0n) + amount);
    context.emit(owedEvent, { recipient, amount: formatCoins(coins) });
  }

  payOwed(context: Context, recipient: Address): void {
    const amount = debts.get(context, recipient);
    if (!amount) throw new ChainError(notFound, `a debt to ${context.bech32(recipient)}`);
    debts.delete(context, recipient);
    this.bank.sendFromModule(context, moduleName, recipient, coinsOf(context, amount));
  }

  bond(context: Context, stake: Stake, payer: Address, amount: bigint): void {
    this.take(context, payer, amount);
    stake.bond = coinOf(context, unitsOf(stake.bond) + amount);
    stake.leaving = false;
  }

  /** Returns how much there was to burn. */
  slash(context: Context, stake: Stake, most: bigint): bigint {
    const bond = unitsOf(stake.bond);
    const amount = most < bond ? most : bond;
    if (amount > 0n) this.bank.burn(context, moduleName, coinsOf(context, amount));
    stake.bond = coinOf(context, bond - amount);
    return amount;
  }

  /** Returns the bond of one who is leaving, once no request holds it. */
  release(context: Context, stake: Stake, owner: string): void {
    if (!stake.leaving || stake.openRequests > 0n) return;
    this.pay(context, owner, unitsOf(stake.bond));
    stake.bond = coinOf(context, 0n);
  }
}
