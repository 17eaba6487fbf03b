import assert from "node:assert/strict";
import { Given, Then } from "@cucumber/cucumber";
import { blake2b256 } from "../../src/crypto/blake2b.ts";
import { toBase64, toUpperHex, toUtf8 } from "../../src/encoding/binary.ts";
import { defineAct, listed } from "../support/acting.ts";

const message = (type, fields) => ({ "@type": `/weft.action.v1.${type}`, ...fields });

for (const [verbs, preposition, type] of [
  [["delegate", "delegated"], "to", "MsgDelegate"],
  [["undelegate", "undelegated"], "from", "MsgUndelegate"],
]) {
  defineAct(verbs, `"(.*)" ${preposition} (\\w+)`, function ([delegator], capability, name) {
    return message(type, { delegator, delegate: this.address(name), capability: this.expand(capability) });
  });
}

Given(
  "{word} has passed {string} down a line of {int} delegates, link1 and on",
  async function (root, id, count) {
    const chain = await this.chain();
    const line = [root, ...Array.from({ length: count }, (_, index) => `link${index + 1}`)];
    const accounts = line
      .slice(1)
      .map((name) => chain.transfer(this.address(root), this.address(name), "1uxrn"));
    await chain.send(root, accounts);
    for (let index = 0; index < count; index++) {
      const [delegator, delegate] = [line[index], line[index + 1]].map((name) => this.address(name));
      await chain.send(
        line[index],
        message("MsgDelegate", { delegator, delegate, capability: this.expand(id) }),
      );
    }
  },
);

async function spending(world, actor, coins, from, to) {
  const transfer = (await world.chain()).transfer(world.address(from), world.address(to), coins);
  return { ...transfer, ...message("MsgSend", { actor }) };
}

defineAct(["spend", "spent"], "(\\w+) of (\\w+)'s on (\\w+)", function ([actor], coins, from, to) {
  return spending(this, actor, coins, from, to);
});

defineAct(
  ["execute", "executed"],
  "([0-9]+) actions that each spend (\\w+) of (\\w+)'s on (\\w+)",
  async function ([actor], count, coins, from, to) {
    return message("MsgExecute", {
      actor,
      actions: Array(Number(count)).fill(await spending(this, actor, coins, from, to)),
    });
  },
);

Given("the claim {string} is anchored", async function (text) {
  const hash = blake2b256(text);
  const raw = {
    "@type": "/weft.data.v1.MsgStoreRaw",
    signer: this.address("judy"),
    data: toBase64(toUtf8(text)),
  };
  await (await this.chain()).send("judy", raw);
  this.variables.claim = toUpperHex(hash);
});

defineAct(
  ["issue", "issued"],
  '(\\w+)\'s credential "(.*)" to (\\w+) with the claim "(.*)"',
  function ([actor], issuer, id, subject, text) {
    return message("MsgIssueCredential", {
      actor,
      issuer: this.address(issuer),
      subject: this.address(subject),
      credential_id: id,
      claim: toBase64(blake2b256(text)),
    });
  },
);

Then(/^"(.*)" is (not )?held by "(.*)"$/, async function (id, not, names) {
  for (const name of listed(names)) {
    const request = { actor: this.address(name), capability: this.expand(id) };
    assert.equal((await (await this.chain()).query("weft.action.v1.Query/Holds", request)).holds, !not, name);
  }
});

Then("the answer lists the kind {string}, which accepts {string}", function (type, typeUrl) {
  assert.deepEqual(this.answer.json.kinds.find((kind) => kind.type === type)?.accepts, [typeUrl]);
});
