// Generated from specs/modules/data.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE data_record (
  hash bytea NOT NULL,
  kind text NOT NULL, -- graph, raw, dataset or tracked
  algorithm text NOT NULL, -- blake2b-256 or sha256
  uri text NOT NULL,
  signer text NOT NULL,
  height bigint NOT NULL,
  tx bytea,
  PRIMARY KEY (hash, kind, algorithm)
);
CREATE INDEX data_record_uri ON data_record (uri);

CREATE TABLE data_anchor (
  hash bytea NOT NULL,
  number bigint NOT NULL,
  uri text NOT NULL,
  algorithm text NOT NULL,
  signer text NOT NULL,
  height bigint NOT NULL,
  tx bytea,
  urls jsonb NOT NULL,
  PRIMARY KEY (hash, number)
);
CREATE INDEX data_anchor_signer ON data_anchor (signer);

CREATE TABLE data_graph (
  hash bytea PRIMARY KEY,
  uri text NOT NULL UNIQUE,
  ntriples text NOT NULL,
  jsonld jsonb NOT NULL
);
CREATE INDEX data_graph_jsonld ON data_graph USING gin (jsonld jsonb_path_ops);

CREATE TABLE data_raw (
  hash bytea PRIMARY KEY,
  data bytea NOT NULL
);
`;
