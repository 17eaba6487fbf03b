-- Generated from specs/modules/schema.md by weft-spec. Do not edit.

CREATE TABLE schema_term (
  uri text PRIMARY KEY,
  id bigint NOT NULL UNIQUE,
  owner text NOT NULL,
  name text NOT NULL,
  kind text NOT NULL, -- property, class or label
  definition jsonb NOT NULL
);
CREATE INDEX schema_term_owner ON schema_term (owner);

CREATE TABLE schema_class_property (
  class text NOT NULL,
  property text NOT NULL,
  required boolean NOT NULL,
  PRIMARY KEY (class, property)
);
