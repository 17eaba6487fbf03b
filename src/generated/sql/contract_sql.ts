// Generated from specs/modules/contract.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE contract (
  id bigint PRIMARY KEY,
  address text NOT NULL UNIQUE,
  creator text NOT NULL,
  arbiter text NOT NULL,
  pool_id bigint NOT NULL,
  capabilities jsonb NOT NULL,
  code text NOT NULL, -- data_graph.uri
  state text, -- data_graph.uri
  processing_state text NOT NULL,
  next_transition_time timestamptz,
  window_end timestamptz,
  challenger text,
  failure text
);
CREATE INDEX contract_creator ON contract (creator);
`;
