import type { Context } from "../../app/context.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { type Address, addressFromBytes } from "../../encoding/address.ts";
import { second } from "../../encoding/time.ts";
import type { Account, AuthKeeper } from "../../generated/auth/keeper.ts";
import type { BaseAccount } from "../../generated/cosmos/auth/v1beta1/auth_pb.ts";
import { baseOf } from "./accounts.ts";
import { lockedCoins } from "./locked-coins.ts";
import { accountNumbers, accounts, addressByNumber } from "./state.ts";

export function setAccount(context: Context, account: Account): void {
  const { address: text, accountNumber } = baseOf(account);
  const address = context.address(text);
  const old = accounts.get(context, address);
  const oldNumber = old && baseOf(old).accountNumber;
  // The SDK deletes, checks and rewrites the index entry even if it stays the same.
  const index = oldNumber === accountNumber ? context.chargeOnly() : context;
  if (oldNumber !== undefined) addressByNumber.delete(index, oldNumber);
  addressByNumber.has(index, accountNumber);
  addressByNumber.set(index, accountNumber, address);
  accounts.set(context, address, account);
}

function newAccount(context: Context, address: Address): BaseAccount {
  return {
    $typeName: "cosmos.auth.v1beta1.BaseAccount",
    address: context.bech32(address),
    accountNumber: accountNumbers.next(context.unmetered()),
    sequence: 0n,
  };
}

export function createKeeper(moduleAccounts: ReadonlyMap<string, readonly string[]>): AuthKeeper {
  const moduleAddresses = new Map<string, Address>();
  const keeper: AuthKeeper = {
    baseOf,
    newAccount,
    setAccount,
    getAccount: (context, address) => accounts.get(context, address),
    hasAccount: (context, address) => accounts.has(context, address),
    lockedCoins: (context, address) =>
      lockedCoins(accounts.get(context, address), context.block.time / second),

    ensureAccount(context, address) {
      if (!accounts.has(context, address)) setAccount(context, newAccount(context, address));
    },

    moduleAddress(name) {
      const address = moduleAddresses.get(name) ?? addressFromBytes(sha256(name).subarray(0, 20));
      moduleAddresses.set(name, address);
      return address;
    },

    moduleAccount(context, name) {
      const permissions = moduleAccounts.get(name);
      if (!permissions) throw new Error(`no module declares the account ${name}`);
      const address = keeper.moduleAddress(name);
      const found = accounts.get(context, address);
      if (found?.$typeName === "cosmos.auth.v1beta1.ModuleAccount") return found;
      // A module may find coins, and so an account, at its address already.
      const baseAccount = found ? baseOf(found) : newAccount(context, address);
      const $typeName = "cosmos.auth.v1beta1.ModuleAccount" as const;
      const account = { $typeName, baseAccount, name, permissions: [...permissions] };
      setAccount(context, account);
      return account;
    },
  };
  return keeper;
}
