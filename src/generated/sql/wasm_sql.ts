// Generated from specs/modules/wasm.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE wasm_code (
  code_id numeric PRIMARY KEY,
  checksum bytea NOT NULL,
  creator text NOT NULL
);

CREATE TABLE wasm_contract (
  address text PRIMARY KEY,
  code_id numeric NOT NULL,
  creator text NOT NULL,
  admin text,
  label text NOT NULL,
  created_height numeric NOT NULL
);
CREATE INDEX ON wasm_contract (code_id);
CREATE INDEX ON wasm_contract (creator);

CREATE TABLE wasm_inactive_contract (
  address text PRIMARY KEY
);
`;
