import { readCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { type Genesis, genesis } from "../../app/module.ts";
import { addressOfKey, unpackPublicKey } from "../../crypto/public-keys.ts";
import { timeFromWire, timeToWire } from "../../encoding/time.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { Account } from "../../generated/auth/keeper.ts";
import { GenesisStateSchema } from "../../generated/cosmos/auth/v1beta1/genesis_pb.ts";
import { baseOf, packAccount, unpackAccount, withBase } from "./accounts.ts";
import { setAccount } from "./keeper.ts";
import { setParams } from "./msgs.ts";
import { accountNumbers, accounts, addressByNumber, params, unorderedNonces } from "./state.ts";

const defaultParams = {
  maxMemoCharacters: 256n,
  txSigLimit: 7n,
  txSizeCostPerByte: 10n,
  sigVerifyCostEd25519: 590n,
  sigVerifyCostSecp256k1: 1000n,
};

function importAccount(context: Context, account: Account, accountNumber: bigint): void {
  const { address: text, pubKey } = baseOf(account);
  const address = context.address(text, `account address "${text}"`);
  if (accounts.has(context, address)) throw new UserError(`the account ${text} is listed twice`);
  if (pubKey && addressOfKey(unpackPublicKey(pubKey)) !== address) {
    throw new UserError(`the public key of ${text} belongs to another address`);
  }
  if ("baseVestingAccount" in account) readCoins(account.baseVestingAccount?.originalVesting ?? []);
  if ("vestingPeriods" in account) for (const { amount } of account.vestingPeriods) readCoins(amount);
  setAccount(context, withBase(account, { accountNumber, address: context.bech32(address) }));
}

function importAccounts(context: Context, listed: readonly Account[]): void {
  const unnumbered: Account[] = [];
  let next = 0n;
  for (const account of listed) {
    const { accountNumber } = baseOf(account);
    if (accountNumber >= 2n ** 63n) throw new UserError(`the account number ${accountNumber} is too large`);
    if (addressByNumber.has(context, accountNumber)) unnumbered.push(account);
    else importAccount(context, account, accountNumber);
    if (accountNumber >= next) next = accountNumber + 1n;
  }
  for (const account of unnumbered) importAccount(context, account, next++);
  accountNumbers.set(context, next);
}

export function createGenesis(): Genesis {
  return genesis({
    schema: GenesisStateSchema,
    initial: (settings) => ({
      params: defaultParams,
      accounts: settings.accounts.map((address, index) =>
        packAccount({
          $typeName: "cosmos.auth.v1beta1.BaseAccount",
          address,
          accountNumber: BigInt(index),
          sequence: 0n,
        }),
      ),
    }),

    import(context, state) {
      setParams(context, state.params);
      importAccounts(context, state.accounts.map(unpackAccount));
      for (const { timeout, signer } of state.unorderedNonces) {
        unorderedNonces.add(context, [timeFromWire(timeout), context.address(signer, "nonce signer")]);
      }
    },

    export: (context) => ({
      params: params.require(context),
      accounts: Array.from(accounts.values(context), packAccount),
      unorderedNonces: Array.from(unorderedNonces.keys(context), ([timeout, signer]) => ({
        signer: context.bech32(signer),
        timeout: timeToWire(timeout),
      })),
    }),
  });
}
