import { tag, tagWith } from "../dom.js";
import { pages, path, rest } from "../node.js";
import { badge, empty, facts, heading, section } from "../parts/layout.js";
import { addressLink, blockLink, hrefOf, link } from "../parts/links.js";
import { messageNames } from "../parts/lists.js";
import { pagedTable, slices } from "../parts/tables.js";
import { counted, number, words } from "../parts/text.js";
import { listOf, longText, messageCard } from "../parts/values.js";

const tones = { STATUS_OPEN: "waiting", STATUS_EXECUTED: "good" };

const statusOf = ({ status }) => badge(words(status.replace("STATUS_", "")), tones[status]);

const proposalColumns = [
  ["Proposal", ({ id }) => link(hrefOf("proposal", id), `Proposal ${id}`)],
  ["Actions", ({ actions }) => messageNames(actions)],
  ["Status", statusOf],
  ["Group", ({ group }) => addressLink(group)],
  ["Block", ({ proposed_height: height }) => blockLink(height)],
];

export const proposalsOf = (group) =>
  pagedTable(
    proposalColumns,
    pages("/weft/proposal/v1/proposals", "proposals", { group, reverse: true }),
    empty(
      "No proposals yet. Write a message with a group as its sender, and propose it:",
      `tx bank send ${group ?? "GROUP"} TO AMOUNT --generate-only > action.json`,
      "tx proposal create action.json --from MEMBER",
    ),
  );

export const proposalsPage = () => [heading("Proposals"), proposalsOf()];

function tallyOf(id, tally) {
  const { approved_weight: approved, decision_threshold: threshold, missing_weight: missing } = tally;
  const members = [
    ...tally.approved.map((member) => ({ ...member, mark: badge("Approved", "good") })),
    ...tally.outstanding.map((member) => ({ ...member, mark: badge("Not approved") })),
  ];
  const columns = [
    ["Member", ({ address }) => addressLink(address)],
    ["Weight", ({ weight }) => number(weight)],
    ["Approval", ({ mark }) => mark],
  ];
  const isReady = missing === "0";
  return [
    tag(
      "div.tally",
      tag(
        "p",
        tag("b", `${number(approved)} of ${number(threshold)}`),
        " approved. ",
        isReady ? "No weight is missing." : `Missing weight: ${number(missing)}.`,
      ),
      tagWith("progress", { value: approved, max: threshold, "aria-label": "Approved weight" }),
    ),
    pagedTable(columns, slices(members)),
    isReady
      ? empty("It can be executed:", `tx proposal execute ${id} --from KEY`)
      : empty("A member approves with:", `tx proposal vote ${id} yes --try-exec --from MEMBER`),
  ];
}

const voteColumns = [
  ["Voter", ({ voter }) => addressLink(voter)],
  ["Vote", ({ choice }) => (choice === "CHOICE_YES" ? badge("Yes", "good") : badge("No", "bad"))],
  ["Block", ({ height }) => blockLink(height)],
];

export async function proposalPage({ id }) {
  const { proposal, tally } = await rest(path`/weft/proposal/v1/proposals/${id}`);
  const { group, proposers, memo, failure, actions } = proposal;
  const isOpen = proposal.status === "STATUS_OPEN";
  const votes = pages(path`/weft/proposal/v1/proposals/${id}/votes`, "votes");
  return [
    heading(`Proposal ${proposal.id}`, statusOf(proposal)),
    facts(
      ["Group", addressLink(group, true)],
      ["Memo", memo && longText(memo)],
      ["Proposed by", proposers.map((address) => tag("div", addressLink(address, true)))],
      ["Proposed in block", blockLink(proposal.proposed_height)],
      ["Closed in block", !isOpen && blockLink(proposal.closed_height)],
      ["Last attempt", failure && badge(`Failed: ${failure.codespace}/${failure.code}`, "bad")],
    ),
    isOpen && tally && section("Approval", tallyOf(proposal.id, tally)),
    section("Votes", pagedTable(voteColumns, votes, empty("Nobody has voted."))),
    section(counted(actions.length, "action"), listOf(actions, messageCard)),
  ];
}
