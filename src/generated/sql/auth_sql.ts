// Generated from specs/modules/auth.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE accounts (
  address text PRIMARY KEY,
  number numeric NOT NULL,
  sequence numeric NOT NULL,
  type text NOT NULL,
  account jsonb NOT NULL
);
`;
