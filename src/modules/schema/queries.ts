import { paginateStore } from "../../app/pagination.ts";
import { implement } from "../../app/service.ts";
import type { DataKeeper } from "../../generated/data/keeper.ts";
import type { SchemaKeeper } from "../../generated/schema/keeper.ts";
import { Query } from "../../generated/weft/schema/v1/query_pb.ts";
import { state, terms } from "./state.ts";
import { Terms, termUri } from "./terms.ts";

export const createQueries = (keeper: SchemaKeeper, data: Pick<DataKeeper, "resolve">) =>
  implement(Query, {
    term: (context, { id }) => ({ term: new Terms(context).require(id) }),

    terms(context, { owner, pagination }) {
      const start = owner && termUri(context.bech32(context.address(owner, "owner")), "");
      const page = paginateStore(
        context.store(state),
        terms.storeKey(start),
        pagination,
        (_, bytes) => bytes,
      );
      return { terms: page.items.map(terms.valueCodec.decode), pagination: page.pagination };
    },

    check(context, request) {
      const graph = data.resolve(context, request.graph);
      const violations = keeper.check(context, graph, keeper.requireClass(context, request.class));
      return { conforms: violations.length === 0, violations };
    },
  });
