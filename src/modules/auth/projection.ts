import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/auth_sql.ts";
import { accountCodec, baseOf } from "./accounts.ts";
import { accounts } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: accounts,
      table: "accounts",
      where: (address, tools) => ({ address: tools.bech32(address) }),
      rows(_, account, tools) {
        const { accountNumber: number, sequence } = baseOf(account);
        return [{ number, sequence, type: account.$typeName, account: accountCodec.json(account, tools) }];
      },
    }),
  ],
};
