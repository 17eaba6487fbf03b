// Generated from specs/modules/proposal.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE proposals (
  id numeric(20) PRIMARY KEY,
  group_address text NOT NULL,
  proposers jsonb NOT NULL,
  memo text NOT NULL,
  status text NOT NULL CHECK (status IN ('open', 'executed', 'withdrawn')),
  failure_codespace text,
  failure_code bigint,
  proposed_height bigint NOT NULL,
  closed_height bigint
);

CREATE INDEX proposals_by_group ON proposals (group_address, status);

CREATE TABLE proposal_actions (
  proposal_id numeric(20) NOT NULL,
  position integer NOT NULL,
  type_url text NOT NULL,
  message jsonb NOT NULL,
  PRIMARY KEY (proposal_id, position)
);

CREATE TABLE proposal_votes (
  proposal_id numeric(20) NOT NULL,
  voter text NOT NULL,
  approves boolean NOT NULL,
  height bigint NOT NULL,
  PRIMARY KEY (proposal_id, voter)
);

CREATE VIEW proposal_approvals AS
SELECT proposal_id, voter AS approver, height FROM proposal_votes WHERE approves;
`;
