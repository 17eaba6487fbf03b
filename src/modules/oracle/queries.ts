import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { Query } from "../../generated/weft/oracle/v1/query_pb.ts";
import { requireFunction } from "./functions.ts";
import { availableOracles, requirePool } from "./pools.ts";
import { requireRequest } from "./requests.ts";
import { debts, duties, functions, members, pools, requests, sharedResults } from "./state.ts";
import { coinOf } from "./treasury.ts";

const stored = <Value>(_: unknown, value: Value): Value => value;

export const createQueries = (): Implementation =>
  implement(Query, {
    pool(context, { id }) {
      const pool = requirePool(context, id);
      return { pool, available: availableOracles(context, pool) };
    },

    pools(context, request) {
      const { items, pagination } = paginate(context, pools, request.pagination, stored);
      return { pools: items, pagination };
    },

    memberships(context, request) {
      const oracle = context.address(request.oracle, "oracle");
      const { items, pagination } = paginate(context, members, request.pagination, stored, [oracle]);
      return { members: items, pagination };
    },

    function: (context, { id }) => ({ function: requireFunction(context, id) }),

    functions(context, request) {
      const { items, pagination } = paginate(context, functions, request.pagination, stored);
      return { functions: items, pagination };
    },

    request: (context, { id }) => ({
      request: requireRequest(context, id),
      sharedResults: [...sharedResults.values(context, { prefix: [id] })],
    }),

    requests(context, { oracle, pagination }) {
      const page = oracle
        ? paginate(context, duties, pagination, ([, id]) => requireRequest(context, id), [
            context.address(oracle, "oracle"),
          ])
        : paginate(context, requests, pagination, stored);
      return { requests: page.items, pagination: page.pagination };
    },

    owed: (context, { recipient }) => ({
      amount: coinOf(context, debts.get(context, context.address(recipient, "recipient")) ?? 0n),
    }),
  });
