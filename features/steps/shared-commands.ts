import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { assertContains, assertHas } from "../support/matching.ts";

Given("a file named {string}:", function (name, text) {
  this.writeFile(name, `${this.expand(text)}\n`);
});

When("{string} is run", function (line) {
  return this.run(line);
});

Given("{string} has been run", async function (line) {
  const { code, output } = await this.run(line);
  assert.equal(code, 0, output);
});

Then("the command succeeds", function () {
  assert.equal(this.command.code, 0, this.command.output);
});

Then("the command fails with one line that contains {string}", function (text) {
  const { code, stderr } = this.command;
  assert.notEqual(code, 0, this.command.output);
  assert.equal(stderr.trimEnd().split("\n").length, 1, stderr);
  assertContains(stderr, this.expand(text));
});

Then("the command fails", function () {
  assert.notEqual(this.command.code, 0, this.command.output);
  assert.doesNotMatch(this.command.stderr, /^\s+at /m);
});

Then("the command prints {string}", function (text) {
  assertContains(this.command.output, this.expand(text));
});

Then("the command prints JSON that has:", function (text) {
  assert.equal(this.command.code, 0, this.command.output);
  assertHas(JSON.parse(this.command.stdout), this.json(text));
});
