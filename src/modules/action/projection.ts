import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/action_sql.ts";
import { credentials, delegationsFrom, roots } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: roots,
      table: "capability_roots",
      where: ([actor, capability], tools) => ({ capability, actor: tools.bech32(actor) }),
      rows: () => [{}],
    }),
    tableRule({
      collection: delegationsFrom,
      table: "capability_delegations",
      where: ([delegator, capability, delegate], tools) => ({
        capability,
        delegator: tools.bech32(delegator),
        delegate: tools.bech32(delegate),
      }),
      rows: () => [{}],
    }),
    tableRule({
      collection: credentials,
      table: "credentials",
      where: ([subject, issuer, id], tools) => ({
        subject: tools.bech32(subject),
        issuer: tools.bech32(issuer),
        credential_id: id,
      }),
      rows: (_, { claim, actor, height }) => [{ claim, actor, height }],
    }),
  ],
};
