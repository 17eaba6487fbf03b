import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/bank_sql.ts";
import { balances, supply } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: balances,
      table: "balances",
      where: ([address, denom], tools) => ({ address: tools.bech32(address), denom }),
      rows: (_, amount) => [{ amount }],
    }),
    tableRule({
      collection: supply,
      table: "supply",
      where: (denom) => ({ denom }),
      rows: (_, amount) => [{ amount }],
    }),
  ],
};
