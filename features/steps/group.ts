import assert from "node:assert/strict";
import { Given, Then } from "@cucumber/cucumber";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { defineAct, listed } from "../support/acting.ts";

/** "alice:2, bob", where a name may be a group's. */
const members = (world, text) =>
  listed(text).map((member) => {
    const [name, weight = "1"] = member.split(":");
    return { address: world.address(name), weight };
  });

const creation = (signer, fields) => ({ "@type": "/weft.group.v1.MsgCreateGroup", signer, ...fields });
const update = (signers, address, fields) => ({
  "@type": "/weft.group.v1.MsgUpdateGroup",
  ...fields,
  signers,
  address,
});

async function createGroup(world, name, text, threshold) {
  const fields = { members: members(world, text), decision_threshold: `${threshold}` };
  const { responses } = await (await world.chain()).send("judy", creation(world.address("judy"), fields));
  world.variables[name] = responses[0].address;
}

async function groupNamed(world, name) {
  const request = { address: world.address(name) };
  return (await (await world.chain()).query("weft.group.v1.Query/Group", request)).group;
}

Given("the group {word} of {string} with threshold {int}", function (name, text, threshold) {
  return createGroup(this, name, text, threshold);
});

Given(
  "the groups level1 to level{int}, each the only member of the next, around {word}",
  async function (count, name) {
    for (let level = 1; level <= count; level++) {
      await createGroup(this, `level${level}`, level === 1 ? name : `level${level - 1}`, 1);
    }
  },
);

Given("{word} is the address with the bytes {word}", function (name, hex) {
  this.variables[name] = encodeBech32(this.prefix, Buffer.from(hex, "hex"));
});

defineAct(
  ["create", "created"],
  'a group of "(.*)" with threshold (\\S+)',
  function ([signer], text, threshold) {
    return creation(signer, { members: members(this, text), decision_threshold: threshold });
  },
);

defineAct(
  ["create", "created"],
  "a group of ([0-9]+) members with a memo of ([0-9]+) bytes",
  function ([signer], count, bytes) {
    const address = (index) => encodeBech32(this.prefix, Buffer.from(`${index}`.padStart(20)));
    const many = Array.from({ length: Number(count) }, (_, index) => ({
      address: address(index),
      weight: "1",
    }));
    return creation(signer, { members: many, decision_threshold: "1", memo: "m".repeat(bytes) });
  },
);

defineAct(
  ["update", "updated"],
  'the group (\\w+) to "(.*)" with threshold ([0-9]+)(, ignoring outer groups)?',
  function (signers, name, text, threshold, ignoring) {
    const fields = { members: members(this, text), decision_threshold: threshold };
    return update(signers, this.address(name), { ...fields, ignore_outer_groups: Boolean(ignoring) });
  },
);

defineAct(["sign", "signed"], "for the group (\\w+)", async function (signers, name) {
  return update(signers, this.address(name), { ...(await groupNamed(this, name)), memo: "signed" });
});

Then(
  "the group {word} has the members {string} and the threshold {word}",
  async function (name, text, threshold) {
    const group = await groupNamed(this, name);
    assert.deepEqual([group.members, group.decision_threshold], [members(this, text), threshold]);
  },
);

Then("{word} is a direct member of {string}", async function (name, groups) {
  const request = { member: this.address(name) };
  const answer = await (await this.chain()).query("weft.group.v1.Query/GroupsByMember", request);
  assert.deepEqual(
    answer.groups.map(({ address }) => address),
    listed(groups).map((group) => this.address(group)),
  );
});

Then("the chain has {int} group(s) beside the consortium", async function (count) {
  assert.equal((await (await this.chain()).query("weft.group.v1.Query/Groups")).groups.length, count + 1);
});
