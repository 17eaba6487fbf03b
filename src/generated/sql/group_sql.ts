// Generated from specs/modules/group.md by weft-spec. Do not edit.

export const sql: string = `CREATE TABLE groups (
  address text PRIMARY KEY,
  id numeric(20) NOT NULL UNIQUE,
  decision_threshold numeric(78) NOT NULL,
  memo text NOT NULL
);

CREATE TABLE group_members (
  group_address text NOT NULL,
  member text NOT NULL,
  weight numeric(78) NOT NULL,
  PRIMARY KEY (group_address, member)
);

CREATE INDEX group_members_by_member ON group_members (member);

CREATE VIEW group_memberships AS
WITH RECURSIVE paths (group_address, member, depth) AS (
  SELECT group_address, member, 1 FROM group_members
  UNION
  SELECT paths.group_address, nested.member, paths.depth + 1
  FROM paths JOIN group_members nested ON nested.group_address = paths.member
  WHERE paths.depth < 8
)
SELECT group_address, member, min(depth) AS depth, min(depth) = 1 AS direct
FROM paths
GROUP BY group_address, member;
`;
