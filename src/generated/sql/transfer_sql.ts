// Generated from specs/modules/transfer.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE transfer_denom (
  denom text PRIMARY KEY, -- ibc/<hash>
  path text NOT NULL,
  base_denom text NOT NULL
);

CREATE TABLE transfer_escrow (
  denom text NOT NULL,
  channel_id text NOT NULL,
  amount numeric NOT NULL,
  PRIMARY KEY (denom, channel_id)
);
`;
