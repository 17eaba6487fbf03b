// Generated from specs/modules/esp.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE esp_version (
  protocol text NOT NULL,
  version text NOT NULL,
  uri text NOT NULL UNIQUE,
  curator text NOT NULL,
  name text NOT NULL,
  verifiers jsonb NOT NULL,
  claim_class text,
  height bigint NOT NULL,
  tx bytea,
  PRIMARY KEY (protocol, version)
);

CREATE TABLE esp_result (
  id bigint PRIMARY KEY,
  uri text NOT NULL,
  protocol text NOT NULL,
  version text NOT NULL, -- esp_version.uri
  verifier text NOT NULL,
  geometry text NOT NULL, -- geo.uri
  claim text NOT NULL, -- data_record.uri, and data_graph.uri for a graph
  height bigint NOT NULL,
  tx bytea
);
CREATE INDEX esp_result_protocol ON esp_result (protocol, version);
CREATE INDEX esp_result_verifier ON esp_result (verifier);
CREATE INDEX esp_result_geometry ON esp_result (geometry);
CREATE INDEX esp_result_claim ON esp_result (claim);

CREATE VIEW esp_result_map AS
  SELECT esp_result.*, geo.geom, geo.geog FROM esp_result JOIN geo ON geo.uri = esp_result.geometry;

CREATE FUNCTION esp_results_crossing(area geometry) RETURNS SETOF esp_result_map LANGUAGE sql STABLE AS $$
  SELECT * FROM esp_result_map WHERE geom && area AND ST_Intersects(ST_MakeValid(geom), ST_SetSRID(area, 4326))
$$;
`;
