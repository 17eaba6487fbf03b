import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { coinToWire } from "../../encoding/coins.ts";
import { Query } from "../../generated/weft/token/v1/query_pb.ts";
import { type Keepers, requireToken } from "./keeper.ts";
import { tokens } from "./state.ts";

export function createQueries({ bank }: Keepers): Implementation {
  return implement(Query, {
    token: (context, { denom }) => ({ token: requireToken(context, denom) }),

    tokens(context, request) {
      const { items, pagination } = paginate(context, tokens, request.pagination, (_, token) => token);
      return { tokens: items, pagination };
    },

    supply(context, request) {
      const { denom } = requireToken(context, request.denom);
      return { amount: coinToWire({ denom, amount: bank.supply(context, denom) }) };
    },
  });
}
