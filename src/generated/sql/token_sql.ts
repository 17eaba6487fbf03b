// Generated from specs/modules/token.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE tokens (
  lower_denom text PRIMARY KEY,
  denom text NOT NULL UNIQUE,
  creator text NOT NULL,
  minter text
);
`;
