import { paginate } from "../../app/pagination.ts";
import { implement } from "../../app/service.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import { Query } from "../../generated/weft/group/v1/query_pb.ts";
import { GroupGraph } from "./graph.ts";
import { groups, groupsByMember } from "./state.ts";

export const queries = implement(Query, {
  group: (context, request) => ({ group: new GroupGraph(context).require(context.address(request.address)) }),

  groups(context, request) {
    const { items, pagination } = paginate(context, groups, request.pagination, (_, group) => group);
    return { groups: items, pagination };
  },

  groupsByMember(context, request) {
    const graph = new GroupGraph(context);
    const { items, pagination } = paginate(
      context,
      groupsByMember,
      request.pagination,
      ([, id]) => graph.require(groupAddress(id)),
      [context.address(request.member, "member")],
    );
    return { groups: items, pagination };
  },
});
