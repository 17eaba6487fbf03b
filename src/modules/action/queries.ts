import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { typeUrlOf } from "../../encoding/any.ts";
import { Query } from "../../generated/weft/action/v1/query_pb.ts";
import { findChain, linkToText } from "./delegations.ts";
import type { Kinds } from "./kinds.ts";
import { credentials, delegationsFrom, delegationsTo, roots } from "./state.ts";

export function createQueries(kinds: Kinds): Implementation {
  return implement(Query, {
    kinds: () => ({
      kinds: kinds.all.map(({ type, accepts }) => ({ type, accepts: accepts.map(typeUrlOf) })),
    }),

    holds(context, { actor, capability }) {
      const chain = findChain(context, context.address(actor, "actor"), kinds.read(context, capability));
      return { holds: chain !== undefined, chain: chain?.map((holder) => context.bech32(holder)) };
    },

    roots(context, request) {
      const actor = context.address(request.actor, "actor");
      const { items, pagination } = paginate(context, roots, request.pagination, ([, id]) => id, [actor]);
      return { capabilities: items, pagination };
    },

    delegationsFrom(context, request) {
      const { items, pagination } = paginate(
        context,
        delegationsFrom,
        request.pagination,
        ([delegator, capability, delegate]) => linkToText(context, { capability, delegator, delegate }),
        [context.address(request.delegator, "delegator")],
      );
      return { delegations: items, pagination };
    },

    delegationsTo(context, request) {
      const { items, pagination } = paginate(
        context,
        delegationsTo,
        request.pagination,
        ([delegate, capability, delegator]) => linkToText(context, { capability, delegator, delegate }),
        [context.address(request.delegate, "delegate")],
      );
      return { delegations: items, pagination };
    },

    credentials(context, request) {
      const subject = context.address(request.subject, "subject");
      const page = paginate(context, credentials, request.pagination, (_, credential) => credential, [
        subject,
      ]);
      return { credentials: page.items, pagination: page.pagination };
    },
  });
}
