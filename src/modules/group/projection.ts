import { type Projection, tableRule } from "../../app/projection.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import { sql } from "../../generated/sql/group_sql.ts";
import { groups } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: groups,
      table: "groups",
      where: (id) => ({ id }),
      rows: (_, { address, decisionThreshold, memo }) => [
        { address, decision_threshold: decisionThreshold, memo },
      ],
    }),
    tableRule({
      collection: groups,
      table: "group_members",
      where: (id, tools) => ({ group_address: tools.bech32(groupAddress(id)) }),
      rows: (_, group) => group.members.map(({ address, weight }) => ({ member: address, weight })),
    }),
  ],
};
