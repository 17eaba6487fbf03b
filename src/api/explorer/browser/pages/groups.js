import { pages } from "../node.js";
import { empty, heading, section } from "../parts/layout.js";
import { addressLink } from "../parts/links.js";
import { pagedTable, slices } from "../parts/tables.js";
import { muted, number } from "../parts/text.js";
import { proposalsOf } from "./proposals.js";

const thresholdOf = ({ members, decision_threshold: threshold }) =>
  `${number(threshold)} of ${number(members.reduce((sum, { weight }) => sum + BigInt(weight), 0n))}`;

export const groupColumns = [
  ["Group", ({ address }) => addressLink(address)],
  ["Memo", ({ memo }) => memo || muted("none")],
  ["Members", ({ members }) => number(members.length)],
  ["Weight needed", thresholdOf],
];

export const groupsPage = () => [
  heading("Groups", muted("A group acts when enough of its members' weight approves.")),
  pagedTable(
    groupColumns,
    pages("/weft/group/v1/groups", "groups"),
    empty("No groups yet. Create one:", "tx group create --member KEY --member KEY --threshold 2 --from KEY"),
  ),
];

const memberColumns = [
  ["Member", ({ address }) => addressLink(address)],
  ["Weight", ({ weight }) => number(weight)],
];

export const groupSections = (group) => [
  section(
    `Members: a decision needs a weight of ${thresholdOf(group)}`,
    pagedTable(memberColumns, slices(group.members)),
  ),
  section("Proposals", proposalsOf(group.address)),
];
