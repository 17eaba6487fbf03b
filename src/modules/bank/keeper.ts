import { requireValidCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Permission } from "../../app/module.ts";
import type { Address } from "../../encoding/address.ts";
import { amountOf, type Coins, formatCoins } from "../../encoding/coins.ts";
import type { AuthKeeper } from "../../generated/auth/keeper.ts";
import { sendDisabled } from "../../generated/bank/errors.ts";
import { burnEvent, mintEvent, senderEvent, transferEvent } from "../../generated/bank/events.ts";
import type { BankKeeper, SendRestriction } from "../../generated/bank/keeper.ts";
import { unauthorized } from "../../generated/core/errors.ts";
import { balanceOf, changeSupply, credit, debit, supplyOf, writeBalance } from "./ledger.ts";
import { balances, metadata, params, sendEnabled } from "./state.ts";

export type Auth = Pick<AuthKeeper, "ensureAccount" | "lockedCoins" | "moduleAccount" | "moduleAddress">;

export interface Payment {
  readonly to: Address;
  readonly coins: Coins;
}

export interface Keeper extends BankKeeper {
  /** `total` is the sum of the payments. */
  sendToMany(context: Context, from: Address, total: Coins, payments: readonly Payment[]): void;
}

function emitTransfer(context: Context, from: Address, to: Address, coins: Coins): void {
  context.emit(transferEvent, {
    recipient: context.bech32(to),
    sender: context.bech32(from),
    amount: formatCoins(coins),
  });
}

export function createKeeper(auth: Auth, moduleNames: readonly string[]): Keeper {
  const restrictions: SendRestriction[] = [];
  const blocked = new Set(moduleNames.map((name) => auth.moduleAddress(name)));

  function permittedModule(context: Context, module: string, permission: Permission): Address {
    if (!auth.moduleAccount(context, module).permissions.includes(permission)) {
      throw new Error(`the module account ${module} is no ${permission}`);
    }
    return auth.moduleAddress(module);
  }

  const keeper: Keeper = {
    balance: balanceOf,
    supply: supplyOf,
    metadata: (context, denom) => metadata.get(context, denom),
    setMetadata: (context, value) => metadata.set(context, value.base, value),
    restrictSends: (restriction) => void restrictions.push(restriction),

    balances: (context, address) =>
      Array.from(balances.entries(context, { prefix: [address] }), ([[, denom], amount]) => ({
        denom,
        amount,
      })),

    spendable(context, address, denom) {
      const amount = balanceOf(context, address, denom) - amountOf(auth.lockedCoins(context, address), denom);
      return amount > 0n ? amount : 0n;
    },

    requireSendEnabled(context, coins) {
      if (coins.length === 0) return;
      const { defaultSendEnabled } = params.require(context);
      for (const { denom } of coins) {
        const enabled = sendEnabled.has(context, denom)
          ? sendEnabled.get(context, denom)?.value
          : defaultSendEnabled;
        if (!enabled) throw new ChainError(sendDisabled, `${denom} transfers are currently disabled`);
      }
    },

    requireReceiver(context, address) {
      if (!blocked.has(address)) return;
      throw new ChainError(unauthorized, `${context.bech32(address)} is not allowed to receive funds`);
    },

    send(context, from, to, coins) {
      requireValidCoins(coins);
      for (const restriction of restrictions) restriction(context, from, to, coins);
      debit(context, from, coins, auth.lockedCoins(context, from));
      credit(context, to, coins);
      auth.ensureAccount(context, to);
      emitTransfer(context, from, to, coins);
      context.emit(senderEvent, { sender: context.bech32(from) });
    },

    sendToMany(context, from, total, payments) {
      context.emit(senderEvent, { sender: context.bech32(from) });
      for (const { to, coins } of payments) {
        for (const restriction of restrictions) restriction(context, from, to, coins);
        auth.ensureAccount(context, to);
      }
      debit(context, from, total, auth.lockedCoins(context, from));
      for (const { to, coins } of payments) {
        credit(context, to, coins);
        emitTransfer(context, from, to, coins);
      }
    },

    sendToModule(context, from, module, coins) {
      auth.moduleAccount(context, module);
      keeper.send(context, from, auth.moduleAddress(module), coins);
    },

    sendFromModule(context, module, to, coins) {
      keeper.requireReceiver(context, to);
      keeper.send(context, auth.moduleAddress(module), to, coins);
    },

    mint(context, module, coins) {
      const address = permittedModule(context, module, "minter");
      requireValidCoins(coins);
      credit(context, address, coins);
      for (const { denom, amount } of coins) changeSupply(context, denom, amount);
      context.emit(mintEvent, { minter: context.bech32(address), amount: formatCoins(coins) });
    },

    burn(context, module, coins) {
      const address = permittedModule(context, module, "burner");
      requireValidCoins(coins);
      debit(context, address, coins, auth.lockedCoins(context, address));
      for (const { denom, amount } of coins) changeSupply(context, denom, -amount);
      context.emit(burnEvent, { burner: context.bech32(address), amount: formatCoins(coins) });
    },

    setBalance(context, address, denom, amount) {
      const balance = balanceOf(context, address, denom);
      changeSupply(context, denom, amount - balance);
      writeBalance(context, address, denom, balance, amount);
      auth.ensureAccount(context, address);
    },
  };
  return keeper;
}
