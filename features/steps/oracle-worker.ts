import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Given, Then, When } from "@cucumber/cucumber";
import { shippedFile } from "../../src/encoding/shipped.ts";
import { assertContains, eventually } from "../support/matching.ts";
import { latestRequest } from "../support/oracles.ts";

const sample = shippedFile("oracle-templates/payment.ttl");
const patience = 100;

async function startWorkers(names, flags = "") {
  await this.chain();
  this.workers ??= {};
  for (const name of names.split(/, | and /))
    this.workers[name] = this.launch(`weft oracle run --from ${name} ${flags}`);
}
Given("workers are running for {string}", function (names) {
  return startWorkers.call(this, names);
});
Given("workers are running for {string} with {string}", function (names, flags) {
  return startWorkers.call(this, names, flags);
});

When("the worker of {word} has logged {string}", function (name, text) {
  return eventually(() => assertContains(this.workers[name].text.stderr, text), patience);
});

When("the worker of {word} is killed", function (name) {
  return this.workers[name].stop("SIGKILL");
});

Then("the worker of {word} stops cleanly on a signal", async function (name) {
  const { code, output } = await this.workers[name].stop();
  assert.equal(code, 0, output);
});

When("the request comes to {word}", async function (phase) {
  const chain = await this.chain();
  await eventually(async () => assert.equal((await latestRequest(chain)).phase, `PHASE_${phase}`), patience);
});

Then("the results of the requests are:", async function (table) {
  const { requests } = await (await this.chain()).query("weft.oracle.v1.Query/Requests");
  const expected = table.raw().map(([text]) =>
    this.expand(text)
      .replaceAll("\\t", "\t")
      .replace("TIME", requests[0].time.replace(/(\.\d*?)0+Z/, "$1Z")),
  );
  assert.deepEqual(
    requests.map(({ result }) => result),
    expected,
  );
});

When("the ecological contract comes to {word}", async function (state) {
  const chain = await this.chain();
  await eventually(async () => {
    const { contract } = await chain.query("weft.contract.v1.Query/Contract", {
      address: this.variables.contract,
    });
    assert.equal(contract.processing_state, `PROCESSING_STATE_${state}`);
  }, patience);
});

When("the command has created the ecological contract", function () {
  assert.equal(this.command.code, 0, this.command.output);
  this.variables.contract = JSON.parse(this.command.stdout).responses.at(-1).address;
});

Given("the sample payment machine is in {string}", function (name) {
  copyFileSync(sample, join(this.folder, name));
});

Given("the sample payment machine is in {string}, in UTF-16 with Windows line ends", function (name) {
  this.writeFile(
    name,
    Buffer.from(`\ufeff${readFileSync(sample, "utf8").replaceAll("\n", "\r\n")}`, "utf16le"),
  );
});

Then("the JSON line names the demo's farmer and contract", function () {
  const { farmer, contract } = this.devnet.demo;
  assert.deepEqual(
    [farmer, contract],
    [this.variables.farmer ?? farmer, this.variables.contract ?? contract],
  );
  Object.assign(this.variables, { farmer, contract });
});

Then("the chain has {int} results, whose claims all say that they are sample data", async function (count) {
  const chain = await this.chain();
  const { results } = await chain.query("weft.esp.v1.Query/Results");
  assert.equal(results.length, count);
  for (const { claim } of results) {
    assertContains((await chain.query("weft.data.v1.Query/Graph", { id: claim })).ntriples, "Sample data");
  }
});
