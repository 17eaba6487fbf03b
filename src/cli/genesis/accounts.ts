import { create, type Message } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { packAny } from "../../encoding/any.ts";
import { addCoins, type Coins, coinsFromWire, coinsToWire, subtractCoins } from "../../encoding/coins.ts";
import { openAny } from "../../encoding/open-any.ts";
import { fromProtoJson, toProtoJson } from "../../encoding/proto-json.ts";
import { UserError } from "../../encoding/user-error.ts";
import { type BaseAccount, BaseAccountSchema } from "../../generated/cosmos/auth/v1beta1/auth_pb.ts";
import { GenesisStateSchema as AuthSchema } from "../../generated/cosmos/auth/v1beta1/genesis_pb.ts";
import {
  BalanceSchema,
  GenesisStateSchema as BankSchema,
} from "../../generated/cosmos/bank/v1beta1/genesis_pb.ts";
import {
  ContinuousVestingAccountSchema,
  DelayedVestingAccountSchema,
} from "../../generated/cosmos/vesting/v1beta1/vesting_pb.ts";
import { naming } from "../arguments.ts";
import type { GenesisSession } from "./genesis-session.ts";

export interface NewAccount {
  readonly address: string;
  readonly coins: Coins;
  /** The part of `coins` that is locked, and its times in seconds since 1970. */
  readonly vesting: Coins;
  readonly vestingStart: bigint;
  readonly vestingEnd: bigint;
}

function packAccount(
  { address, coins, vesting, vestingStart, vestingEnd }: NewAccount,
  accountNumber: bigint,
): Any {
  const baseAccount = { address, accountNumber };
  if (vesting.length === 0) return packAny(BaseAccountSchema, baseAccount);
  if (subtractCoins(coins, vesting).some(({ amount }) => amount < 0n)) {
    throw new UserError(`${address}: the vesting amount is more than the account's coins`);
  }
  if (vestingEnd <= vestingStart)
    throw new UserError(`${address}: vesting needs an end time after its start time`);
  const baseVestingAccount = { baseAccount, originalVesting: coinsToWire(vesting), endTime: vestingEnd };
  return vestingStart
    ? packAny(ContinuousVestingAccountSchema, { baseVestingAccount, startTime: vestingStart })
    : packAny(DelayedVestingAccountSchema, { baseVestingAccount });
}

function baseOf(account: Message & { baseAccount?: Message; baseVestingAccount?: Message }): BaseAccount {
  const inner = account.baseVestingAccount ?? account.baseAccount;
  return inner ? baseOf(inner) : (account as BaseAccount);
}

/** Adds the accounts and their coins, or nothing if one is refused. `append` adds to an account that is there. */
export function addAccounts(session: GenesisSession, accounts: readonly NewAccount[], append: boolean): void {
  const { appState, registry, path } = session;
  const auth = naming(path, () =>
    fromProtoJson(AuthSchema, appState.auth, registry, { path: "app_state.auth" }),
  );
  const bank = naming(path, () =>
    fromProtoJson(BankSchema, appState.bank, registry, { path: "app_state.bank" }),
  );
  const existing = auth.accounts.map((packed) => baseOf(openAny(packed, registry).message));
  const known = new Set(existing.map(({ address }) => address));
  const balances = new Map(bank.balances.map((balance) => [balance.address, balance]));
  let nextNumber = existing.reduce(
    (next, { accountNumber }) => (accountNumber < next ? next : accountNumber + 1n),
    0n,
  );

  for (const account of accounts) {
    const { address, coins } = account;
    if (!known.has(address)) auth.accounts.push(packAccount(account, nextNumber++));
    else if (!append)
      throw new UserError(`${address} is in the genesis file already; --append adds to its coins`);
    else if (account.vesting.length > 0)
      throw new UserError(`${address} is in the genesis file already, so it cannot be made to vest`);
    known.add(address);
    const total = addCoins(coinsFromWire(balances.get(address)?.coins ?? []), coins);
    balances.set(address, create(BalanceSchema, { address, coins: coinsToWire(total) }));
    // An empty supply is computed from the balances.
    if (bank.supply.length > 0) bank.supply = coinsToWire(addCoins(coinsFromWire(bank.supply), coins));
  }
  bank.balances = [...balances.values()];
  appState.auth = toProtoJson(AuthSchema, auth, registry);
  appState.bank = toProtoJson(BankSchema, bank, registry);
  session.save();
}
