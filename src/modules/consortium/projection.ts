import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/consortium_sql.ts";
import { appliedUpgrades, authority, scheduledUpgrade } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: authority.collection,
      table: "consortium",
      where: () => ({ only_row: true }),
      rows: (_, address, tools) => [{ authority: tools.bech32(address) }],
    }),
    tableRule({
      collection: scheduledUpgrade.collection,
      table: "upgrades",
      where: () => ({ applied: false }),
      rows: (_, { name, height, info }) => [{ name, height, info }],
    }),
    tableRule({
      collection: appliedUpgrades,
      table: "upgrades",
      where: (name) => ({ applied: true, name }),
      rows: (_, { height, info }) => [{ height, info }],
    }),
  ],
};
