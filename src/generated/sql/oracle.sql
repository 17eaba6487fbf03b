-- Generated from specs/modules/oracle.md by weft-spec. Do not edit.

CREATE TABLE oracle_pool (
  id bigint PRIMARY KEY,
  curator text NOT NULL,
  oracles jsonb NOT NULL,
  terms jsonb NOT NULL
);

CREATE TABLE oracle_member (
  oracle text NOT NULL,
  pool_id bigint NOT NULL,
  bond numeric NOT NULL,
  leaving boolean NOT NULL,
  timeouts bigint NOT NULL,
  PRIMARY KEY (oracle, pool_id)
);

CREATE TABLE oracle_function (
  id bigint PRIMARY KEY,
  curator text NOT NULL,
  pool_id bigint NOT NULL,
  kind text NOT NULL,
  code text NOT NULL, -- data_record.uri
  bond numeric NOT NULL,
  retired boolean NOT NULL
);

CREATE TABLE oracle_request (
  id bigint PRIMARY KEY,
  function_id bigint NOT NULL,
  requester text NOT NULL,
  input text,
  height bigint NOT NULL,
  phase text NOT NULL,
  round bigint NOT NULL,
  result text
);
CREATE INDEX oracle_request_function ON oracle_request (function_id);

CREATE TABLE oracle_seat (
  request_id bigint NOT NULL,
  oracle text NOT NULL,
  round bigint NOT NULL,
  status text NOT NULL,
  earned numeric NOT NULL,
  slashed numeric NOT NULL,
  PRIMARY KEY (request_id, oracle)
);
CREATE INDEX oracle_seat_oracle ON oracle_seat (oracle);
