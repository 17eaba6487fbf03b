import { queriedAddress } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { QueryError } from "../../app/errors.ts";
import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { addressFromBytes, maximumAddressBytes } from "../../encoding/address.ts";
import { fromBinary } from "../../encoding/binary.ts";
import type { Account, AuthKeeper } from "../../generated/auth/keeper.ts";
import { Query } from "../../generated/cosmos/auth/v1beta1/query_pb.ts";
import { baseOf, packAccount } from "./accounts.ts";
import { accounts, addressByNumber, params } from "./state.ts";

/** The SDK gives these refusals no status. */
const plainAddress = (context: Context, text: string) => queriedAddress(context, text, "Unknown", "");

function findAccount(context: Context, address: string): Account {
  if (!address) throw new QueryError("InvalidArgument", "Address cannot be empty");
  const account = accounts.get(context, plainAddress(context, address));
  if (!account) throw new QueryError("NotFound", `account ${address} not found`);
  return account;
}

export function createQueries(keeper: AuthKeeper, moduleNames: readonly string[]): Implementation {
  return implement(Query, {
    account: (context, { address }) => ({ account: packAccount(findAccount(context, address)) }),
    accountInfo: (context, { address }) => ({ info: baseOf(findAccount(context, address)) }),
    params: (context) => ({ params: params.require(context) }),
    bech32Prefix: (context) => ({ bech32Prefix: context.scope.addresses.prefix }),

    accounts(context, request) {
      const page = paginate(context, accounts, request.pagination, (_, account) => packAccount(account));
      return { accounts: page.items, pagination: page.pagination };
    },

    accountAddressByID(context, { id, accountId }) {
      if (id !== 0n) {
        throw new QueryError(
          "InvalidArgument",
          "requesting with id isn't supported, try to request using account-id",
        );
      }
      const address = addressByNumber.get(context, accountId);
      if (!address)
        throw new QueryError("NotFound", `account address not found with account number ${accountId}`);
      return { accountAddress: context.bech32(address) };
    },

    moduleAccounts: (context) => ({
      accounts: moduleNames.map((name) => packAccount(keeper.moduleAccount(context, name))),
    }),

    moduleAccountByName(context, { name }) {
      if (!name) throw new QueryError("InvalidArgument", "module name is empty");
      if (!moduleNames.includes(name)) throw new QueryError("NotFound", `account ${name} not found`);
      return { account: packAccount(keeper.moduleAccount(context, name)) };
    },

    addressBytesToString(context, { addressBytes }) {
      if (addressBytes.length === 0 || addressBytes.length > maximumAddressBytes) {
        throw new QueryError("InvalidArgument", `an address has 1 to ${maximumAddressBytes} bytes`);
      }
      return { addressString: context.bech32(addressFromBytes(addressBytes)) };
    },

    addressStringToBytes: (context, { addressString }) => ({
      addressBytes: fromBinary(plainAddress(context, addressString)),
    }),
  });
}
