import { type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/wasm_sql.ts";
import { codes, contracts, inactive } from "./state.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: codes,
      table: "wasm_code",
      where: (id) => ({ code_id: id }),
      rows: (_id, { codeHash, creator }) => [{ checksum: codeHash, creator }],
    }),
    tableRule({
      collection: contracts,
      table: "wasm_contract",
      where: (contract, tools) => ({ address: tools.bech32(contract) }),
      rows: (_contract, { codeId, creator, admin, label, created }) => [
        { code_id: codeId, creator, admin: admin || null, label, created_height: created?.blockHeight ?? 0n },
      ],
    }),
    tableRule({
      collection: inactive,
      table: "wasm_inactive_contract",
      where: (contract, tools) => ({ address: tools.bech32(contract) }),
      rows: () => [{}],
    }),
  ],
};
