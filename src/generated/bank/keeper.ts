// Generated from specs/modules/bank.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Metadata } from "../cosmos/bank/v1beta1/bank_pb.ts";

/** Throws to refuse a send. */
export type SendRestriction = (context: Context, from: Address, to: Address, coins: Coins) => void;

export interface BankKeeper {
  balance(context: Context, address: Address, denom: string): bigint;
  balances(context: Context, address: Address): Coins;
  /** The balance without what is still vesting. */
  spendable(context: Context, address: Address, denom: string): bigint;
  supply(context: Context, denom: string): bigint;
  metadata(context: Context, denom: string): Metadata | undefined;
  setMetadata(context: Context, metadata: Metadata): void;

  /** Moves valid coins. The caller decides whether the next two checks apply. */
  send(context: Context, from: Address, to: Address, coins: Coins): void;
  requireSendEnabled(context: Context, coins: Coins): void;
  /** Refuses a module account as recipient. */
  requireReceiver(context: Context, address: Address): void;
  sendToModule(context: Context, from: Address, module: string, coins: Coins): void;
  sendFromModule(context: Context, module: string, to: Address, coins: Coins): void;
  /** Every later send must pass `restriction`. */
  restrictSends(restriction: SendRestriction): void;

  mint(context: Context, module: string, coins: Coins): void;
  burn(context: Context, module: string, coins: Coins): void;
  /** Overwrites a balance, and the supply with it, for development chains. */
  setBalance(context: Context, address: Address, denom: string, amount: bigint): void;
}
