import assert from "node:assert/strict";
import { Then } from "@cucumber/cucumber";
import { assertContains } from "../support/matching.ts";

Then("the status is {int}", function (status) {
  assert.equal(this.answer.status, status, this.answer.log);
});

Then("the explorer refuses with {int} and {string}", function (status, text) {
  assert.equal(this.answer.status, status, this.answer.log);
  assertContains(this.answer.json.message, text);
});

const references =
  /(?:<(?:link|script|img) [^>]*(?:href|src)=|^import |^(?:import .*|\}) from |import\()"([^"]+)"/gm;

Then("the JSON line's explorer is a page, and the node serves all that it loads", async function () {
  const { explorer, rest } = this.devnet;
  assert.equal(explorer, `${rest}/explorer/`);
  const urls = new Set([explorer]);
  for (const url of urls) {
    assert.ok(url.startsWith(explorer), `${url} is elsewhere`);
    const response = await fetch(url);
    assert.equal(response.status, 200, url);
    const type = { js: "text/javascript", css: "text/css", svg: "image/svg+xml" }[url.split(".").at(-1)];
    assertContains(response.headers.get("content-type"), type ?? "text/html");
    for (const [, path] of (await response.text()).matchAll(references)) urls.add(new URL(path, url).href);
  }
  assert.ok(urls.has(`${explorer}vendor/leaflet.js`), "the imports were not followed as far as the map");
});
