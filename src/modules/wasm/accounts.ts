import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { addCoins, type Coins, coinsFromWire } from "../../encoding/coins.ts";
import type { Account } from "../../generated/auth/keeper.ts";
import { accountExists } from "../../generated/wasm/errors.ts";
import type { Wasm } from "./wasm.ts";

export const moduleAccount = "wasm";

const acceptedByDefault = ["/cosmos.auth.v1beta1.BaseAccount"];
const prunedByDefault = ["ContinuousVesting", "DelayedVesting", "PeriodicVesting", "PermanentLocked"].map(
  (kind) => `/cosmos.vesting.v1beta1.${kind}Account`,
);

/** Gives a new contract its account, by the rules for one that is already at the address. */
export function claimAccount(wasm: Wasm, context: Context, contract: Address): void {
  const { auth } = wasm.environment.keepers;
  const { acceptedAccountTypes = acceptedByDefault, prunedAccountTypes = prunedByDefault } = wasm.options;
  const existing = auth.getAccount(context, contract);
  if (existing) {
    const { sequence, pubKey } = auth.baseOf(existing);
    const type = `/${existing.$typeName}`;
    const isUnused = sequence === 0n && !pubKey;
    if (isUnused && acceptedAccountTypes.includes(type)) return;
    if (!isUnused || !prunedAccountTypes.includes(type)) {
      throw new ChainError(accountExists, "address is claimed by external account");
    }
  }
  auth.setAccount(context, auth.newAccount(context, contract));
  if (!existing) return;
  const free = context.unmetered();
  const coins = forfeited(wasm, free, contract, existing);
  if (coins.length > 0) burn(wasm, free, contract, coins);
}

/** Coins that were locked must not become spendable just because their account is replaced. */
function forfeited(wasm: Wasm, context: Context, address: Address, account: Account): Coins {
  const { bank } = wasm.environment.keepers;
  const { prunedBalances } = wasm.options;
  if (prunedBalances === "burn-all") return bank.balances(context, address);
  if (prunedBalances === "keep" || !("baseVestingAccount" in account)) return [];
  const vesting = coinsFromWire(account.baseVestingAccount?.originalVesting ?? []);
  return addCoins(
    vesting.map(({ denom, amount }) => {
      const balance = bank.balance(context, address, denom);
      return balance < amount ? { denom, amount: balance } : { denom, amount };
    }),
  );
}

export function burn(wasm: Wasm, context: Context, from: Address, coins: Coins): void {
  const { bank } = wasm.environment.keepers;
  bank.sendToModule(context, from, moduleAccount, coins);
  bank.burn(context, moduleAccount, coins);
}

/** Moves the funds of a call, without the `message` event of a plain send. */
export function deposit(wasm: Wasm, context: Context, from: Address, contract: Address, coins: Coins): void {
  if (coins.length === 0) return;
  const { bank } = wasm.environment.keepers;
  const quiet = context.with({ events: [] });
  bank.requireSendEnabled(quiet, coins);
  bank.requireReceiver(quiet, contract);
  bank.send(quiet, from, contract, coins);
  emitWithoutMessages(context, quiet.events);
}

export function emitWithoutMessages(context: Context, events: Context["events"]): Context["events"] {
  const kept = events.filter(({ type }) => type !== "message");
  for (const event of kept) context.events.push(event);
  return kept;
}
