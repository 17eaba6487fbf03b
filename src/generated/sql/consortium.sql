-- Generated from specs/modules/consortium.md by weft-spec. Do not edit.

CREATE TABLE consortium (
  only_row boolean PRIMARY KEY CHECK (only_row),
  authority text NOT NULL
);

CREATE TABLE upgrades (
  applied boolean NOT NULL,
  name text NOT NULL,
  height bigint NOT NULL,
  info text NOT NULL,
  PRIMARY KEY (applied, name)
);
