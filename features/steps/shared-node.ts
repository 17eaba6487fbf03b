import assert from "node:assert/strict";
import { Given, When } from "@cucumber/cucumber";
import { setAt } from "../support/matching.ts";

function beforeStart(world) {
  assert.ok(!world.started, "this step must come before the first one that needs the node");
  return world;
}

Given("a running node", function () {
  return this.chain();
});

Given("the setting {string} is {string}", function (key, value) {
  beforeStart(this).options.settings[key] = this.expand(value);
});

function editGenesis(path, text) {
  beforeStart(this).genesisEdits.push((document) => setAt(document, path, this.json(text)));
}
Given("the genesis has {string} set to {string}", editGenesis);
Given("the genesis has {string} set to:", editGenesis);

When("the node has stopped", function () {
  return this.stopChain();
});

When("the node restarts", async function () {
  await this.stopChain();
  await this.chain();
});

When("the node has been started with {string}", function (line) {
  return this.launchNode(line);
});

When("{int} block(s) has/have passed", async function (blocks) {
  await (await this.chain()).call("dev_mine", { blocks: `${blocks}` });
});

When("{int} second(s) has/have passed", async function (seconds) {
  const chain = await this.chain();
  await chain.call("dev_advance_time", { seconds: `${seconds}` });
  await chain.call("dev_mine", { blocks: "1" });
});

When("the chain is exported and imported", async function () {
  await this.stopChain();
  const home = `${this.devnet.home}-imported`;
  for (const line of [
    "weft export --output-document exported.json",
    `weft init --home ${home} --genesis exported.json`,
  ]) {
    const { code, output } = await this.run(line);
    assert.equal(code, 0, output);
  }
  this.options.home = home;
  Object.assign(this.options.settings, {
    "consensus.create_empty_blocks": false,
    "consensus.timeout_commit": "0s",
  });
  await this.chain();
});
