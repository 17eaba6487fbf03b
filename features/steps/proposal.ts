import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { toBase64 } from "../../src/encoding/binary.ts";
import { defineAct, listed } from "../support/acting.ts";

const message = (type, fields) => ({ "@type": `/weft.proposal.v1.${type}`, ...fields });
const proposal = (proposers, group, actions, tryExec, memo = "") =>
  message("MsgCreateProposal", { proposers, group, actions, try_exec: Boolean(tryExec), memo });

const propose = ["propose", "proposed"];
const trying = "(, trying to execute it)?";

defineAct(
  propose,
  `that (\\w+) pays (\\w+) to (\\w+)${trying}`,
  async function (proposers, name, coins, to, tryExec) {
    const group = this.address(name);
    return proposal(
      proposers,
      group,
      [(await this.chain()).transfer(group, this.address(to), coins)],
      tryExec,
    );
  },
);

defineAct(propose, `for (\\w+)${trying}:`, function (proposers, name, tryExec, actions) {
  return proposal(proposers, this.address(name), this.json(actions), tryExec);
});

defineAct(
  propose,
  "([0-9]+) payments? for (\\w+) with a memo of ([0-9]+) bytes",
  async function (proposers, count, name, bytes) {
    const group = this.address(name);
    const payment = (await this.chain()).transfer(group, proposers[0], "1uxrn");
    return proposal(proposers, group, Array(Number(count)).fill(payment), false, "m".repeat(bytes));
  },
);

defineAct(
  propose,
  "a payment for (\\w+) inside ([0-9]+) levels of proposals",
  async function (proposers, name, levels) {
    const group = this.address(name);
    let action = (await this.chain()).transfer(group, proposers[0], "1uxrn");
    for (let level = 1; level < levels; level++) action = proposal([group], group, [action]);
    return proposal(proposers, group, [action]);
  },
);

defineAct(["vote", "voted"], `(yes|no|blank) on proposal ([0-9]+)${trying}`, (voters, choice, id, tryExec) =>
  message("MsgVote", {
    voters,
    proposal_id: id,
    choice: { yes: "CHOICE_YES", no: "CHOICE_NO", blank: "CHOICE_UNSPECIFIED" }[choice],
    try_exec: Boolean(tryExec),
  }),
);

const execution = (signer, id) => message("MsgTryExecute", { signer, proposal_id: `${id}` });

defineAct(["execute", "executed"], "proposal ([0-9]+)", ([signer], id) => execution(signer, id));

defineAct(["withdraw", "withdrawn"], "proposal ([0-9]+)", ([proposer], id) =>
  message("MsgWithdraw", { proposer, proposal_id: id }),
);

Given(
  "{word} has made {int} proposals for {word}, each to execute the next",
  async function (proposer, count, name) {
    const group = this.address(name);
    const proposals = Array.from({ length: count }, (_, index) =>
      proposal([this.address(proposer)], group, [execution(group, index + 2)]),
    );
    await (await this.chain()).send(proposer, proposals);
  },
);

async function read(world, id) {
  return (await world.chain()).query("weft.proposal.v1.Query/Proposal", { proposal_id: `${id}` });
}

const codeOf = (failure) => (failure ? `${failure.codespace}/${failure.code}` : undefined);

Then(
  /^proposal (\d+) is (open|executed|withdrawn)(?: and records "(.*)")?$/,
  async function (id, status, failure) {
    const { proposal } = await read(this, id);
    assert.deepEqual(
      [proposal.status, codeOf(proposal.failure)],
      [`STATUS_${status.toUpperCase()}`, failure ?? undefined],
    );
  },
);

Then(
  "proposal {int} is approved by {string} and lacks a weight of {int}",
  async function (id, names, missing) {
    const { approvers, tally } = await read(this, id);
    const expected = listed(names).map((name) => this.address(name));
    assert.deepEqual([approvers.sort(), tally.missing_weight], [expected.sort(), `${missing}`]);
  },
);

Then(/^the proposal's actions (?:succeed|fail with "(.*)")$/, function (failure) {
  const { error, log, responses, events } = this.result;
  assert.equal(error, undefined, log);
  const { outcome } = responses[0];
  assert.deepEqual(
    [outcome.status, codeOf(outcome.failure)],
    failure ? ["STATUS_OPEN", failure] : ["STATUS_EXECUTED", undefined],
    JSON.stringify(events.find(({ type }) => type === "fail_proposal") ?? outcome),
  );
});

When("the contract {word} casts the deciding vote on proposal {int}", async function (name, id) {
  const contract = this.address(name);
  const vote = message("MsgVote", {
    voters: [contract],
    proposal_id: `${id}`,
    choice: "CHOICE_YES",
    try_exec: true,
  });
  const { typeUrl, value } = (await this.chain()).pack(vote);
  const messages = [{ reply_on: "never", msg: { any: { type_url: typeUrl, value: toBase64(value) } } }];
  const call = { sender: this.address("alice"), contract, msg: { ok: { messages } } };
  await this.send("alice", { "@type": "/cosmwasm.wasm.v1.MsgExecuteContract", ...call });
});

Given(
  "the next transaction has gas for part of the actions when {word} executes proposal {int}",
  async function (name, id) {
    const chain = await this.chain();
    // The second execution fails, so this leaves the proposal open and tells what the first one cost.
    const attempts = [1, 2].map(() => execution(this.address(name), id));
    const { gasUsed } = await chain.trySend(name, attempts);
    this.next.gas = gasUsed - 25_000;
  },
);
