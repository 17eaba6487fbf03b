import { AnySchema } from "@bufbuild/protobuf/wkt";
import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/proposal_sql.ts";
import { Choice } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { statusName } from "./records.ts";
import { actions, proposals, votes } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: proposals,
      table: "proposals",
      where: (id) => ({ id }),
      rows: (_, proposal) => [
        {
          group_address: proposal.group,
          proposers: proposal.proposers,
          memo: proposal.memo,
          status: statusName(proposal.status),
          failure_codespace: proposal.failure?.codespace ?? null,
          failure_code: proposal.failure?.code ?? null,
          proposed_height: proposal.proposedHeight,
          closed_height: proposal.closedHeight || null,
        },
      ],
    }),
    tableRule({
      collection: actions,
      table: "proposal_actions",
      where: ([id, position]) => ({ proposal_id: id, position }),
      rows: (_, action, tools) => [{ type_url: action.typeUrl, message: tools.message(AnySchema, action) }],
    }),
    tableRule({
      collection: votes,
      table: "proposal_votes",
      where: ([id, voter], tools) => ({ proposal_id: id, voter: tools.bech32(voter) }),
      rows: (_, { choice, height }) => [{ approves: choice === Choice.YES, height }],
    }),
  ],
};
