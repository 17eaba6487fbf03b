import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { Connection } from "../../src/client/connection.ts";
import { ledgerQuads } from "../../src/client/ledger-quads.ts";
import { namespaces } from "../../src/encoding/rdf/terms.ts";
import { startBystander, startRdfStore } from "../support/index-doubles.ts";
import { askSparql, askSql, assertTablesSurvive, sortedQuads } from "../support/index-queries.ts";
import { assertContains, eventually } from "../support/matching.ts";

const prologue = Object.entries({ ...namespaces, "": "https://example.org/" })
  .map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>\n`)
  .join("");

async function restOf(world) {
  await world.chain();
  return world.devnet.rest;
}

Then("these SQL queries give:", async function (table) {
  for (const { query, answer } of table.hashes()) {
    const { rows } = await askSql(await restOf(this), this.expand(query));
    assert.equal(rows.map((row) => row.join(" ")).join(", "), this.expand(answer), query);
  }
});

Then("these SQL queries are refused:", async function (table) {
  for (const { query, reason } of table.hashes()) {
    await assert.rejects(
      askSql(await restOf(this), query),
      (error) => assertContains(error.message, reason) ?? true,
    );
  }
});

Then("{string} leaves every table as it was", async function (line) {
  await assertTablesSurvive(await restOf(this), async () => {
    const { code, output } = await this.run(line);
    assert.equal(code, 0, output);
  });
});

Then("these SPARQL queries give:", async function (table) {
  for (const { query, answer } of table.hashes()) {
    const rows = await askSparql(`${await restOf(this)}/sparql`, prologue + this.expand(query));
    assert.equal(rows.map((row) => row.join(" ")).join(", "), this.expand(answer), query);
  }
});

const form = "application/x-www-form-urlencoded";

Then("these SPARQL requests are answered so:", async function (table) {
  for (const { way, accept, text, status, answer } of table.hashes()) {
    const [method, type] = way.split(" ");
    const [query, more] = this.expand(text).split(" &");
    const parameters = `${new URLSearchParams({ query })}${more ? `&${more}` : ""}`;
    const response = await fetch(`${await restOf(this)}/sparql${method === "GET" ? `?${parameters}` : ""}`, {
      method,
      headers: { ...(accept && { accept }), ...(type && { "content-type": type === "form" ? form : type }) },
      body: method === "GET" ? undefined : type === "form" ? parameters : query,
    });
    const body = await response.text();
    assert.equal(`${response.status}`, status, `${text}: ${body}`);
    assertContains(body, this.expand(answer));
  }
});

Then("a SPARQL query of {int} {string} is refused with status {int}", async function (count, text, status) {
  const headers = { "content-type": "application/sparql-query" };
  const body = `ASK ${text.repeat(count)}`;
  assert.equal(
    (await fetch(`${await restOf(this)}/sparql`, { method: "POST", headers, body })).status,
    status,
  );
});

Then(
  "the quads of height {int} come in {int} page(s), and {int} of them mention {string}",
  async function (height, count, mentions, text) {
    const chain = await this.chain();
    const pages = [];
    for await (const page of ledgerQuads(new Connection((...call) => chain.call(...call)), BigInt(height)))
      pages.push(page);
    assert.equal(pages.length, count);
    assert.equal(
      pages
        .join("")
        .split("\n")
        .filter((line) => line.includes(this.expand(text))).length,
      mentions,
    );
  },
);

Given("a bystander, a server that expects no request", async function () {
  this.bystander = await startBystander(this);
  this.variables.bystander = this.bystander.url;
});

Then("the bystander has had no request", function () {
  assert.equal(this.bystander.requests, 0);
});

Given("an outside RDF store", async function () {
  this.rdf = await startRdfStore(this);
  this.options.settings["sparql.update-url"] = `${this.rdf.url}/update`;
});

When("the outside store runs {string}", function (update) {
  this.rdf.store.update(update);
});

Given("the outside store takes {string} for malformed", function (text) {
  this.rdf.refused = text;
});

Then(/^the outside store has the node's quads(?:, except those with "(.*)")?$/, async function (missing) {
  const own = await sortedQuads(`${await restOf(this)}/sparql`);
  const expected = own.filter((quad) => !missing || !quad.includes(missing));
  assert.ok(expected.length > 0 && (!missing || expected.length < own.length));
  await eventually(async () => assert.deepEqual(await sortedQuads(`${this.rdf.url}/query`), expected));
});

Given("{word} has sent a transaction with a NUL in its memo", async function (name) {
  const amount = [{ denom: "uxrn", amount: "1" }];
  const send = {
    "@type": "/cosmos.bank.v1beta1.MsgSend",
    from_address: this.address(name),
    to_address: this.address("zoe"),
    amount,
  };
  await (await this.chain()).send(name, send, { body: { memo: "a\0b" } });
});

Given("further chains have no SQL index", function () {
  this.options.settings = { ...this.options.settings, index: "" };
});
