import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { assertContains, assertHas, at } from "../support/matching.ts";

async function ask(world, path, request, height) {
  world.answer = await (await world.chain()).tryQuery(path, world.json(request), height);
}

When("{string} is queried", function (path) {
  return ask(this, path, "{}");
});

function askWith(path, request) {
  return ask(this, path, request);
}
When("{string} is queried with {string}", askWith);
When("{string} is queried with:", askWith);

When("{string} is queried at height {int} with {string}", function (path, height, request) {
  return ask(this, path, request, height);
});

function answerHas(text) {
  assert.equal(this.answer.error, undefined, this.answer.log);
  assertHas(this.answer.json, this.json(text));
}
Then("the answer has {string}", answerHas);
Then("the answer has:", answerHas);

Given("the answer's {string} is remembered as {word}", function (path, name) {
  this.variables[name] = at(this.answer.json, path);
  assert.notEqual(this.variables[name], undefined, `the answer has no ${path}: ${this.answer.log}`);
});

Then("the query fails with {string}", function (error) {
  assert.equal(this.answer.error, error, this.answer.log);
});

Then("the query's log contains {string}", function (text) {
  assertContains(this.answer.log ?? "", this.expand(text));
});
