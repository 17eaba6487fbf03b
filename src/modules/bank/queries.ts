import { queriedAddress } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { QueryError } from "../../app/errors.ts";
import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { coinToWire, isDenom, type WireCoin } from "../../encoding/coins.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import type { Metadata } from "../../generated/cosmos/bank/v1beta1/bank_pb.ts";
import { Query, type QueryDenomOwnersRequest } from "../../generated/cosmos/bank/v1beta1/query_pb.ts";
import { balances, metadata, owners, params, sendEnabled, supply } from "./state.ts";

const coin = (denom: string, amount: bigint): WireCoin => coinToWire({ denom, amount });

function checked(denom: string): string {
  if (!isDenom(denom)) throw new QueryError("InvalidArgument", `invalid denom: ${denom}`);
  return denom;
}

function findMetadata(context: Context, { denom }: { denom: string }): { metadata: Metadata } {
  const found = metadata.get(context, checked(denom));
  if (!found) throw new QueryError("NotFound", `client metadata for denom ${denom}`);
  return { metadata: found };
}

export function createQueries(keeper: BankKeeper): Implementation {
  const denomOwners = (context: Context, request: Pick<QueryDenomOwnersRequest, "denom" | "pagination">) => {
    const { items, pagination } = paginate(
      context,
      owners,
      request.pagination,
      ([denom, address]) => ({
        address: context.bech32(address),
        balance: coin(denom, keeper.balance(context, address, denom)),
      }),
      [checked(request.denom)],
    );
    return { denomOwners: items, pagination };
  };

  return implement(Query, {
    denomOwners,
    denomOwnersByQuery: denomOwners,
    denomMetadata: findMetadata,
    denomMetadataByQueryString: findMetadata,
    params: (context) => ({ params: params.require(context) }),
    supplyOf: (context, { denom }) => ({ amount: coin(checked(denom), keeper.supply(context, denom)) }),

    balance: (context, { address, denom }) => ({
      balance: coin(checked(denom), keeper.balance(context, queriedAddress(context, address), denom)),
    }),

    spendableBalanceByDenom(context, { address, denom }) {
      const owner = queriedAddress(context, address);
      return { balance: coin(checked(denom), keeper.spendable(context, owner, denom)) };
    },

    allBalances(context, request) {
      const name = (denom: string): string =>
        (request.resolveDenom && metadata.get(context, denom)?.display) || denom;
      const { items, pagination } = paginate(
        context,
        balances,
        request.pagination,
        ([, denom], amount) => coin(name(denom), amount),
        [queriedAddress(context, request.address)],
      );
      return { balances: items, pagination };
    },

    spendableBalances(context, request) {
      const { items, pagination } = paginate(
        context,
        balances,
        request.pagination,
        ([address, denom]) => coin(denom, keeper.spendable(context, address, denom)),
        [queriedAddress(context, request.address)],
      );
      return { balances: items, pagination };
    },

    totalSupply(context, request) {
      const { items, pagination } = paginate(context, supply, request.pagination, coin);
      return { supply: items, pagination };
    },

    denomsMetadata(context, request) {
      const { items, pagination } = paginate(context, metadata, request.pagination, (_, value) => value);
      return { metadatas: items, pagination };
    },

    sendEnabled(context, request) {
      if (request.denoms.length > 0) {
        const found = request.denoms.map((denom) => ({
          denom,
          enabled: sendEnabled.get(context, denom)?.value,
        }));
        return { sendEnabled: found.filter(({ enabled }) => enabled !== undefined) };
      }
      const page = paginate(context, sendEnabled, request.pagination, (denom, { value }) => ({
        denom,
        enabled: value,
      }));
      return { sendEnabled: page.items, pagination: page.pagination };
    },
  });
}
