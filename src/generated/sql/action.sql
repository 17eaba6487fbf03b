-- Generated from specs/modules/action.md by weft-spec. Do not edit.

CREATE TABLE capability_roots (
  capability text NOT NULL,
  actor text NOT NULL,
  PRIMARY KEY (capability, actor)
);

CREATE TABLE capability_delegations (
  capability text NOT NULL,
  delegator text NOT NULL,
  delegate text NOT NULL,
  PRIMARY KEY (capability, delegator, delegate)
);

CREATE INDEX capability_delegations_by_delegate ON capability_delegations (delegate);

CREATE TABLE credentials (
  subject text NOT NULL,
  issuer text NOT NULL,
  credential_id text NOT NULL,
  claim bytea NOT NULL,
  actor text NOT NULL,
  height bigint NOT NULL,
  PRIMARY KEY (subject, issuer, credential_id)
);

CREATE INDEX credentials_by_issuer ON credentials (issuer, credential_id);
