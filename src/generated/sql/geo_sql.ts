// Generated from specs/modules/geo.md by weft-spec. Do not edit.

export const sql: string = `CREATE EXTENSION IF NOT EXISTS postgis;

CREATE TABLE geo (
  hash bytea PRIMARY KEY,
  uri text NOT NULL UNIQUE,
  type text NOT NULL,
  signer text NOT NULL,
  height bigint NOT NULL,
  tx bytea,
  geom geometry(Geometry, 4326) NOT NULL,
  geog geography GENERATED ALWAYS AS (ST_Segmentize(geom, 90)::geography) STORED
);
CREATE INDEX geo_geom ON geo USING gist (geom);
CREATE INDEX geo_geog ON geo USING gist (geog);
`;
