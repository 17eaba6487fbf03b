import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { After, Given, Then, When } from "@cucumber/cucumber";
import { ScratchProject, until } from "../../tools/spec/fixtures/scratch-project.ts";
import { matchOutput } from "../../tools/spec/run/expected-output.ts";

const slow = { timeout: 300_000 };

// A process runs one scenario at a time.
let current: ScratchProject | undefined;
let last: { code: number; output: string };
let watcher: Awaited<ReturnType<ScratchProject["watch"]>>;

function project() {
  current ??= new ScratchProject();
  return current;
}

After(async () => {
  await current?.remove();
  current = undefined;
});

Given("the project's spec {string} holds:", (name, text) => {
  project().write(`specs/${name}.md`, `# ${name}\n\nStatus: Approved\n\n${text}\n`);
});

Given("the project's file {string} holds:", (path, text) => project().write(path, `${text}\n`));

Given("the project's file {string} is saved as UTF-16 with CRLF", (path) => {
  writeFileSync(project().path(path), `\uFEFF${project().read(path).replaceAll("\n", "\r\n")}`, "utf16le");
});

Given("{string} is replaced by {string} in the project's {string}", (before, after, path) => {
  project().replace(path, before, after);
});

Given("all from {string} is deleted from the project's {string}", (text, path) => {
  project().write(path, project().read(path).split(text)[0]);
});

Given("the project is committed to git", () => project().commit());

Given("weft-spec has run {string}", slow, async (line) => {
  const { code, output } = await project().run(...line.split(" "));
  assert.equal(code, 0, output);
});

When("weft-spec runs {string}", slow, async (line) => {
  last = await project().run(...line.split(" "));
});

Then(/^weft-spec (succeeds|fails) with:$/, (outcome, expected) => {
  assert.ok(matchOutput(expected.split("\n"), last.output), `weft-spec printed:\n${last.output}`);
  assert.equal(last.code, outcome === "fails" ? 1 : 0, last.output);
});

Then("weft-spec ends with {string}", (line) => {
  assert.equal(last.output.trimEnd().split("\n").at(-1), line, last.output);
  assert.equal(last.code, line.endsWith(" 0 failed") ? 0 : 1);
});

Then("the project's file {string} is:", (path, text) => assert.equal(project().read(path), `${text}\n`));

Then("the project's file {string} contains {string}", (path, text) => {
  assert.ok(project().read(path).includes(text), project().read(path));
});

Then("the project has no {string}", (path) => assert.ok(!existsSync(project().path(path))));

Then("the project's sections are:", (table) => {
  const [{ sections }] = JSON.parse(readFileSync(project().path("reports/status.json"), "utf8")).specs;
  assert.deepEqual(
    sections.map(({ id, status }) => [id, status]),
    table.raw(),
  );
});

Given("weft-spec is watching the project", slow, async () => {
  watcher = await project().watch();
});

Then("the watcher prints {string}", slow, (text) => until(() => watcher.output().includes(text)));

Then("the watcher serves {string} with {string}", slow, (path, text) =>
  until(async () => (await (await fetch(watcher.url + path)).text()).includes(text)),
);

Then("the watcher tells open pages {string}", slow, async (text) => {
  const [response] = await once(get(`${watcher.url}events`), "response");
  const [event] = await once(response, "data");
  response.destroy();
  assert.ok(String(event).includes(text), String(event));
});

Then("the watcher refuses a request for the host {string}", slow, async (host) => {
  const [response] = await once(get(watcher.url, { headers: { host } }), "response");
  assert.equal(response.resume().statusCode, 403);
});
