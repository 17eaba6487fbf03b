// Generated from specs/node/index-sql.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE blocks (
  height bigint PRIMARY KEY,
  hash text NOT NULL, -- upper-case hex, like every hash in these tables
  time timestamptz NOT NULL,
  proposer text NOT NULL,
  app_hash text NOT NULL, -- of the state after this block
  tx_count integer NOT NULL
);

CREATE TABLE transactions (
  height bigint NOT NULL,
  tx_index integer NOT NULL,
  hash text NOT NULL, -- upper(encode(tx, 'hex')) of a module's table
  code bigint NOT NULL,
  codespace text NOT NULL,
  log text NOT NULL,
  gas_wanted bigint NOT NULL,
  gas_used bigint NOT NULL,
  memo text,
  signers jsonb NOT NULL,
  tx jsonb, -- as REST shows it, or null if it cannot be decoded
  PRIMARY KEY (height, tx_index)
);
CREATE INDEX transactions_by_hash ON transactions USING hash (hash);

CREATE TABLE events (
  height bigint NOT NULL,
  tx_index integer, -- null for an event of the block itself
  event_index integer NOT NULL,
  type text NOT NULL,
  attributes jsonb NOT NULL -- [{"key": …, "value": …}], since a key may repeat
);
CREATE INDEX events_by_transaction ON events (height, tx_index);

CREATE VIEW event_attributes AS
  SELECT height, tx_index, event_index, type, attribute->>'key' AS key, attribute->>'value' AS value
  FROM events, jsonb_array_elements(attributes) attribute;
`;
