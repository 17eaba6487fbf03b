// Generated from specs/modules/auth.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { BaseAccount, ModuleAccount } from "../cosmos/auth/v1beta1/auth_pb.ts";
import type {
  ContinuousVestingAccount,
  DelayedVestingAccount,
  PeriodicVestingAccount,
  PermanentLockedAccount,
} from "../cosmos/vesting/v1beta1/vesting_pb.ts";

export type VestingAccount =
  | ContinuousVestingAccount
  | DelayedVestingAccount
  | PeriodicVestingAccount
  | PermanentLockedAccount;

/** Told apart by `$typeName`. Readers share an account and must copy it to change it. */
export type Account = BaseAccount | ModuleAccount | VestingAccount;

export interface AuthKeeper {
  getAccount(context: Context, address: Address): Account | undefined;
  hasAccount(context: Context, address: Address): boolean;
  /** An account with the next number, not yet stored. */
  newAccount(context: Context, address: Address): BaseAccount;
  setAccount(context: Context, account: Account): void;
  /** Stores a new account unless the address has one. */
  ensureAccount(context: Context, address: Address): void;
  /** The part that every kind of account has. */
  baseOf(account: Account): BaseAccount;
  /** The coins that a vesting account cannot spend at this block's time. */
  lockedCoins(context: Context, address: Address): Coins;
  /** The address of a module account, without reading the state. */
  moduleAddress(name: string): Address;
  moduleAccount(context: Context, name: string): ModuleAccount;
}
