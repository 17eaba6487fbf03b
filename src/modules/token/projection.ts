import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/token_sql.ts";
import { tokens } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: tokens,
      table: "tokens",
      where: (key) => ({ lower_denom: key }),
      rows: (_, { denom, creator, minter }) => [{ denom, creator, minter: minter || null }],
    }),
  ],
};
