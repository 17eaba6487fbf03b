import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/transfer_sql.ts";
import { hopsOf } from "./denoms.ts";
import { denoms, escrows } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: denoms,
      table: "transfer_denom",
      where: (hash) => ({ denom: `ibc/${hash}` }),
      rows: (_hash, denom) => [{ path: hopsOf(denom).join("/"), base_denom: denom.base }],
    }),
    tableRule({
      collection: escrows,
      table: "transfer_escrow",
      where: ([denom, channelId]) => ({ denom, channel_id: channelId }),
      rows: (_key, amount) => [{ amount }],
    }),
  ],
};
