-- Generated from specs/node/index-sql.md by weft-spec. Do not edit.

CREATE TABLE IF NOT EXISTS index_position (
  only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
  chain_id text NOT NULL,
  height bigint, -- null while the index starts over, and so is incomplete
  app_hash text
);

CREATE TABLE IF NOT EXISTS index_parts (
  name text PRIMARY KEY, -- history or modules
  fingerprint text NOT NULL,
  removal jsonb NOT NULL -- the statements that drop what this part created
);

CREATE TABLE IF NOT EXISTS index_faults (
  table_name text NOT NULL,
  entry text NOT NULL, -- the beginning of the row's key
  reason text NOT NULL
);
