import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/oracle_sql.ts";
import {
  FunctionKind,
  Phase,
  SeatStatus,
  type Terms,
  TermsSchema,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { functions, members, pools, requests } from "./state.ts";
import { unitsOf } from "./treasury.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: pools,
      table: "oracle_pool",
      where: (id) => ({ id }),
      rows: (_, { curator, oracles, terms }, tools) => [
        { curator, oracles, terms: tools.message(TermsSchema, terms as Terms) },
      ],
    }),
    tableRule({
      collection: members,
      table: "oracle_member",
      where: ([oracle, pool], tools) => ({ oracle: tools.bech32(oracle), pool_id: pool }),
      rows: (_, { stake, timeouts }) => [
        { bond: unitsOf(stake?.bond), leaving: stake?.leaving === true, timeouts },
      ],
    }),
    tableRule({
      collection: functions,
      table: "oracle_function",
      where: (id) => ({ id }),
      rows: (_, { curator, poolId, kind, code, stake }) => [
        {
          curator,
          pool_id: poolId,
          kind: FunctionKind[kind],
          code,
          bond: unitsOf(stake?.bond),
          retired: stake?.leaving === true,
        },
      ],
    }),
    tableRule({
      collection: requests,
      table: "oracle_request",
      where: (id) => ({ id }),
      rows: (_, { functionId, requester, input, height, phase, round, result }) => [
        {
          function_id: functionId,
          requester,
          input: input || null,
          height,
          phase: Phase[phase],
          round,
          result: phase === Phase.CONSENSUS ? result : null,
        },
      ],
    }),
    tableRule({
      collection: requests,
      table: "oracle_seat",
      where: (id) => ({ request_id: id }),
      rows: (_, { seats }) =>
        seats.map(({ oracle, round, status, earned, slashed }) => ({
          oracle,
          round,
          status: SeatStatus[status],
          earned: unitsOf(earned),
          slashed: unitsOf(slashed),
        })),
    }),
  ],
};
