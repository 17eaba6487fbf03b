// Generated from specs/modules/bank.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE balances (
  address text NOT NULL,
  denom text NOT NULL,
  amount numeric NOT NULL,
  PRIMARY KEY (address, denom)
);
CREATE INDEX balances_by_denom ON balances (denom);

CREATE TABLE supply (
  denom text PRIMARY KEY,
  amount numeric NOT NULL
);
`;
