// The site of weft-spec, in Chromium: from a file with no network, and served by `weft-spec watch`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ScratchProject } from "../spec/fixtures/scratch-project.ts";
import { launchChromium } from "./chromium.ts";

const markup = '<img src=x onerror="window.ran=1"><script>window.ran=1</script>';

const project = new ScratchProject({
  "specs/notes.md": `# Notes

Status: Approved

${markup}

[A link](javascript:window.ran=1) and [the other spec](other.md#details).

## Write a note

~~~json tangle=visible.json
["visible text"]
~~~

~~~json tangle=preamble.json hidden
["preamble text"]
~~~

## Erase \`${markup}\`

## TODO Share a note
`,
  "specs/other.md": "# Other\n\nStatus: In Process\n\n## Details\n\nA marmot lives here.\n",
  "features/notes.feature": `@spec:notes#write-a-note
Feature: Notes
  Scenario: It works
    Then it works
  Scenario: ${markup}
    Then it fails`,
  "features/steps.mjs": `import { Then } from "@cucumber/cucumber";
Then("it works", () => {});
Then("it fails", () => { throw new Error(${JSON.stringify(markup)}); });`,
});
await project.run("tangle");
assert.match((await project.run("test")).output, /1 passed, 1 failed/);
const browser = await launchChromium();
test.after(() => Promise.all([browser.close(), project.remove()]));

async function open(path, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || complaints.push(request.url()));
  await page.goto(pathToFileURL(project.path(`reports/${path}`)).href);
  return { page, complaints };
}

test("the overview has a bar for each spec and leads to the evidence, offline", async () => {
  const { page, complaints } = await open("index.html");
  assert.equal(await page.locator("tbody .bar").count(), 2);
  await page.getByRole("link", { name: "Notes" }).click();
  const evidence = page.locator('[data-section="write-a-note"]');
  assert.equal(await evidence.locator(".badge").innerText(), "failing");
  assert.match(await evidence.innerText(), /1 of 2 passed/);
  const [heading, beside] = [await page.locator("#write-a-note").boundingBox(), await evidence.boundingBox()];
  assert.ok(beside.x > heading.x + heading.width && Math.abs(beside.y - heading.y) < 30);
  assert.match(await page.innerText("main"), /visible text/);
  assert.doesNotMatch(await page.content(), /preamble text/);
  await page.getByRole("link", { name: "the other spec" }).click();
  await page.waitForURL(/other\.html#details$/);
  assert.deepEqual(complaints, []);
});

test("markup in a spec, a scenario or a failure stays text, even with no content policy", async () => {
  const { page } = await open("specs/notes.html", { bypassCSP: true });
  await page.getByText("A link").click();
  await page.getByRole("searchbox").fill("erase");
  for (const place of [".prose", ".scenario > summary", ".failure", ".results"]) {
    assert.ok((await page.locator(place).allInnerTexts()).join().includes(markup), place);
  }
  assert.equal(await page.locator("body img, body script").count(), 0);
  assert.equal(await page.evaluate("window.ran"), undefined);
});

test("search finds a section by keyboard", async () => {
  const { page } = await open("specs/notes.html");
  await page.keyboard.type("/preamble text");
  assert.match(await page.innerText(".results"), /No section/);
  await page.getByRole("searchbox").fill("MARMOT");
  await page.keyboard.press("Enter");
  await page.waitForURL(/other\.html#details$/);
});

test("the theme follows the system until it is switched, and a phone needs no sideways scrolling", async () => {
  const { page } = await open("specs/notes.html", {
    colorScheme: "dark",
    viewport: { width: 375, height: 700 },
  });
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  assert.equal(await background(), "rgb(20, 23, 28)");
  await page.getByRole("button", { name: "Light / dark" }).click();
  await page.reload();
  assert.equal(await background(), "rgb(255, 255, 255)");
  assert.ok((await page.evaluate("document.documentElement.scrollWidth")) <= 375);
});

test("a save refreshes an open page, which shows the problems until they are fixed", async () => {
  const { url } = await project.watch();
  const page = await browser.newPage();
  await page.goto(`${url}specs/other.html`);
  project.replace("specs/other.md", "marmot", "[beaver](gone.md)");
  await page.getByText("A beaver lives here.").waitFor();
  await page.getByText("broken link gone.md").waitFor();
  project.replace("specs/other.md", "[beaver](gone.md)", "stoat");
  await page.getByText("A stoat lives here.").waitFor();
  assert.ok(await page.locator(".problems").isHidden());
});
