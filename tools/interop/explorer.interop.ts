// The explorer in Chromium. Every test also fails on a script error or a request to another origin.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ChainClient } from "../../features/support/client.ts";
import { toHex } from "../../src/encoding/binary.ts";
import { startDevnet } from "../../src/testing/devnet.ts";
import { launchChromium } from "./chromium.ts";
import { openExplorer, settled } from "./fixtures/explorer-browser.ts";
import { fillChain, hostile, scriptUrl } from "./fixtures/explorer-chain.ts";
import { retry, startWeft } from "./programs.ts";

const settings = { log_level: "error" };
const devnet = await startDevnet({ settings });
const chain = new ChainClient(devnet);
const made = await fillChain(chain);
const browser = await launchChromium();
test.after(() => Promise.all([browser.close(), devnet.stop()]));

const open = (context, options) => openExplorer(context, browser, devnet.rest, options);
const includes = (text, part) => assert.ok(text.includes(part), `"${part}" is not in:\n${text}`);

const sections = [
  "",
  "blocks",
  "transactions",
  "accounts",
  "contracts",
  "groups",
  "proposals",
  "data",
  "protocols",
  "map",
  "sparql",
];
const hostilePages = [
  ["tx", made.payment.hash],
  ["tx", made.failedCall.hash],
  ["address", made.group],
  ["address", made.contract],
  ["code", "1"],
  ["proposal", "1"],
  ["record", made.claim],
  ["record", made.raw],
  ["term", `${made.alice}/s/Sample`],
  ["result", "1"],
  [`map?geometry=${made.fields[0].uri}`],
  ["search", `x ${hostile} x`],
];

test("text from the chain stays text, and only http(s) URLs become links", async (context) => {
  const { page, visit } = await open(context);
  async function assertHarmless() {
    assert.equal(await page.locator("main :is(img, script)").count(), 0);
    assert.equal(await page.evaluate(() => window.ran), undefined);
    for (const href of await page
      .locator("main a")
      .evaluateAll((links) => links.map((link) => link.getAttribute("href"))))
      assert.match(href, /^(#|https?:\/\/)/);
  }
  for (const place of [...hostilePages, ["groups"], ["contracts"]]) {
    includes(await visit(...place), "<script>window.ran=1</script>");
    await assertHarmless();
  }
  includes(await visit("record", made.tracked), scriptUrl);
  assert.equal(await page.getByRole("link", { name: "https://example.org/copy" }).count(), 1);
  await assertHarmless();
  await visit("sparql");
  await page.getByRole("button", { name: "What is claimed" }).click();
  includes(await page.locator(".answer table").innerText(), hostile);
  await assertHarmless();
});

test("a transaction shows its decoded messages and its trace", async (context) => {
  const { page, visit } = await open(context);
  assert.match(
    await visit("tx", made.payment.hash),
    /Succeeded.*Signed by\s+alice.*Send.*To address\s+bob.*1,234,567 uxrn/s,
  );
  await visit("tx", made.call.hash);
  assert.match(await page.innerText(".trace"), /transaction.*MsgExecuteContract.*execute.*[\d,]+ gas/s);
  await page.locator(".trace summary").last().click();
  assert.match(await page.innerText(".trace table"), /balance.*"63"/s);
  includes(await visit("tx", made.failedCall.hash), "Failed: wasm/5");
  includes(await page.innerText(".trace .error"), "invalid Uint128");
});

test("a contract answers its query box", async (context) => {
  const { page, visit } = await open(context);
  await visit("address", made.contract);
  async function ask(text) {
    await page.getByLabel("Contract query").fill(text);
    await page.keyboard.press("Control+Enter");
    await settled(page);
    return page.innerText(".answer");
  }
  await page.getByRole("button", { name: "token_info" }).click();
  includes(await page.innerText(".answer .json"), '"symbol": "SOIL"');
  includes(await ask(`{"balance":{"address":"${made.bob}"}}`), '"balance": "7"');
  includes(await ask("{balance"), "The query is not JSON");
  includes(await ask('{"né???>":{}}'), "unknown variant");
});

test("a proposal shows who approved and what weight is missing", async (context) => {
  const { visit } = await open(context);
  assert.match(
    await visit("proposal", "1"),
    /2 of 5 approved. Missing weight: 3.*bob\S+\s+2\s+Approved.*carol\S+\s+3\s+Not approved/s,
  );
  assert.match(await visit("address", made.group), /weight of 5 of 6.*Proposal 1/s);
});

test("search finds anything, and says so when it does not", async (context) => {
  const { search } = await open(context);
  const { block_id: id, block } = await chain.call("block", { height: "2" });
  const [field] = made.fields;
  const anchored = (await chain.query("weft.data.v1.Query/Record", { id: made.claim })).records[0].time;
  const searches = [
    ["2", /^Block 2\s/],
    [id.hash.toLowerCase(), new RegExp(`^Block 2\\s.*${block.header.app_hash}`, "s")],
    [` 0x${made.payment.hash} `, /^Transaction\s/],
    [`<xrn://2/tx/${made.payment.hash}>`, /^Transaction\s/],
    [made.carol.toUpperCase(), /^Account\s.*carol.*Member of.*Results it verified/s],
    ["bob", /^Account\s.*bob/s],
    [made.contract, /^Contract\s/],
    [made.group, /^Group\s/],
    [
      toHex(made.claimHash),
      new RegExp(`^Graph\\s+First anchored at ${anchored.slice(0, 19).replace("T", " ")}`),
    ],
    [made.raw, /^Raw data\s/],
    [field.hash, /^Geometry\s.*Result 1/s],
    [field.uri, /^Geometry\s/],
    [`${made.alice}/esp/soil/1`, /^soil\s.*Result 2/s],
    ["water", /^water\s.*Result 3/s],
    ["uxrn", /^uxrn\s.*Holders.*alice/s],
    ["proposal 1", /^Proposal 1\s/],
    ["999999", /^Not found\s+There is no block 999999/],
    ["ab".repeat(32), /^Nothing found.*What you can search for/s],
    [`${made.bob.slice(0, -6)}qqqqqq`, /^This page cannot be shown.*checksum/is],
  ];
  for (const [text, expected] of searches) assert.match(await search(text), expected, text);
});

test("SPARQL's examples give rows, and a mistake gives its reason", async (context) => {
  const { page, visit } = await open(context);
  await visit("sparql");
  async function answer(action) {
    await action;
    await settled(page);
    return page.innerText(".answer");
  }
  for (const example of await page.locator(".examples button").all())
    assert.match(await answer(example.click()), /^\d+ rows/);
  const ask = (text) =>
    answer(
      page
        .getByLabel("SPARQL query")
        .fill(text)
        .then(() => page.getByText("Run query").click()),
    );
  assert.equal(await ask("ASK { ?s ?p ?o }"), "true");
  assert.match(
    await ask(`CONSTRUCT { ?s ?p ?o } WHERE { GRAPH <${made.claim}> { ?s ?p ?o } }`),
    /^3 rows.*3\.2/s,
  );
  assert.match(await ask("SELECT nonsense"), /error at 1:/);
});

test("by keyboard alone, a field is found from the world view and leads to its claim", async (context) => {
  const { page, follow, tabTo } = await open(context);
  const press = (key) => page.keyboard.press(key);
  await tabTo(/^Map$/);
  await follow(() => press("Enter"));
  await tabTo(/^World$/);
  await press("Enter");
  await page.getByText("Brazil").waitFor();
  await tabTo(/^Zoom to 2 results$/);
  await press("Enter");
  await page.locator(".field-label span", { hasText: /Result 1.*6\.1\d ha/ }).waitFor();
  assert.equal(await page.getAttribute(".locator", "data-country"), "Netherlands");
  await tabTo(/^Result 1/);
  await press("Enter");
  assert.ok((await page.locator(".field.selected").boundingBox()).width > 150);
  await tabTo(/^xrn:\/\/\d+\/g\//);
  assert.match(await follow(() => press("Enter")), /^Graph.*Carbon\s+3\.2/s);
  await press("/");
  await page.keyboard.type("3");
  assert.match(await follow(() => press("Enter")), /^Block 3/);
});

test("the map is filtered by protocol, and a polygon leads to its verifier", async (context) => {
  const { page, visit, follow } = await open(context);
  await visit("map");
  assert.equal(await page.locator(".field").count(), 3);
  await page.getByLabel("Protocol").selectOption({ label: "water" });
  await settled(page);
  await page.locator(".field-label span", { hasText: "Result 3" }).waitFor();
  assert.equal(await page.locator(".field").count(), 1);
  await page.reload();
  await page.locator(".field").click();
  assert.match(await follow(() => page.click(".panel .address a")), /^Account.*carol/s);
});

test("no page fails or is wider than a phone, in the dark", async (context) => {
  const { page, visit } = await open(context, { viewport: { width: 340, height: 700 }, colorScheme: "dark" });
  const others = [
    ["block", "2"],
    ["address", made.alice],
    ["denom", "uxrn"],
    ["geometry", made.fields[2].uri],
    ["protocol", `${made.alice}/esp/soil`],
  ];
  for (const place of [...sections.map((name) => [name]), ...hostilePages, ...others]) {
    await visit(...place);
    assert.deepEqual(await page.locator(".failure").allInnerTexts(), [], place[0]);
    const overflowing = await page
      .locator("html, .table, .panel")
      .evaluateAll((all) =>
        all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent),
      );
    assert.deepEqual({ place, overflowing }, { place, overflowing: [] });
  }
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(19, 24, 21)");
});

test("blocks appear live and go with a revert, and long lists have pages", async (context) => {
  const { page, visit, follow } = await open(context);
  const isOnTop = (height) =>
    page
      .locator("tbody tr:first-child")
      .getByRole("link", { name: `${height}`, exact: true })
      .waitFor();
  await visit("blocks");
  const [id, before] = [await devnet.snapshot(), await chain.height()];
  for (let count = 0; count < 30; count++) await devnet.credit(made.bob);
  await isOnTop(before + 30);
  await follow(() => page.getByText("Older").click());
  await isOnTop(before + 10);
  await visit("transactions");
  assert.equal(await page.locator("tbody tr").count(), 25);
  await page.getByText("Show more").click();
  await settled(page);
  assert.equal(new Set(await page.locator("tbody td:first-child").allInnerTexts()).size, before - 1 + 30);
  await visit("blocks");
  await devnet.revert(id);
  await isOnTop(before);
});

test("empty pages say what to do, weft start has no traces, and a stopped node is reported", async (context) => {
  const home = mkdtempSync(join(tmpdir(), "weft-explorer-"));
  const first = await startDevnet({ home, settings, prefix: "wasm" });
  let second;
  context.after(async () => {
    await (second ?? first).stop();
    rmSync(home, { recursive: true });
  });
  const { page, visit } = await openExplorer(context, browser, first.rest);
  for (const name of ["", "transactions", "contracts", "proposals", "data", "protocols", "map"]) {
    await visit(name);
    assert.match(await page.innerText(".empty pre"), /^weft (tx|dev) /, name);
  }
  includes(await visit("nowhere"), "no such page");
  const client = new ChainClient(first);
  const { hash } = await client.send(
    "alice",
    client.transfer(client.address("alice"), client.address("bob"), "1uxrn"),
  );
  await first.stop();
  await page.locator("#offline").waitFor();
  includes(await visit("tx", hash), "The node does not answer");

  const flags = [
    "--home",
    home,
    "--free-ports",
    "--api.address",
    first.rest.replace("http", "tcp"),
    "--json",
  ];
  second = await startWeft(["start", ...flags, "--rpc.cors_allowed_origins", "https://example.org"]);
  await page.getByText("Only a development chain traces").waitFor();
  includes(await page.innerText("main"), client.address("bob"));
});

test("the demo's fields are on the map, and its contract has a page", async (context) => {
  const node = await startWeft(["dev", "--temp", "--demo", "--oracles", "3", "--json"]);
  context.after(() => node.stop());
  const { page, visit } = await openExplorer(context, browser, node.rest);
  await visit("map");
  assert.equal(await page.locator(".field").count(), 6);
  assert.match(await visit("contracts"), /Ecological contracts.*Progress/s);
  await retry(
    async () =>
      assert.match(
        await visit("address", node.demo.contract),
        /^Ecological contract\s+Finalized.*Memory.*Paid/s,
      ),
    120,
    1000,
  );
});

test("a foreign page can read the chain, but cannot use the controls or frame the explorer", async (context) => {
  const server = createServer((_request, response) =>
    response.setHeader("content-type", "text/html").end("<h1>Foreign</h1>"),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  context.after(() => page.close().then(() => server.close().closeAllConnections()));
  // tsx wraps named functions in this helper, which does not travel to the page with them.
  await page.addInitScript("window.__name = (value) => value");
  await page.goto(`http://127.0.0.1:${server.address().port}`);
  const before = await chain.height();
  const seen = await page.evaluate(
    async ({ rpc, rest, address, hash }) => {
      const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "dev_mine", params: {} });
      const text = (url, options) => fetch(url, options).then((response) => response.text(), String);
      const embed = (name, src) =>
        new Promise((done) =>
          document.body.append(
            Object.assign(document.createElement(name), { src, onload: done, onerror: done }),
          ),
        );
      await Promise.all(["img", "script", "iframe"].map((name) => embed(name, `${rpc}/dev_mine`)));
      await embed("iframe", `${rest}/explorer/`);
      await text(`${rpc}/dev_mine`, { mode: "no-cors", referrerPolicy: "no-referrer" });
      await text(`${rpc}/credit`, { method: "POST", mode: "no-cors", body: JSON.stringify({ address }) });
      const socket = new WebSocket(`${rpc.replace("http", "ws")}/websocket`);
      socket.onopen = () => socket.send(body);
      return {
        socket: await new Promise((done) => socket.addEventListener("message", ({ data }) => done(data))),
        posted: await text(rpc, { method: "POST", body }),
        trace: await text(`${rest}/explorer/rpc/dev_trace?hash=${hash}`),
        status: await text(`${rpc}/status`),
      };
    },
    { rpc: devnet.rpc, rest: devnet.rest, address: made.bob, hash: made.payment.hash },
  );
  includes(seen.status, "weft-dev");
  for (const answer of [seen.socket, seen.posted]) includes(answer, "foreign web page");
  includes(seen.trace, "Failed to fetch");
  assert.ok(!page.frames().some((frame) => frame.url().includes("/explorer/")));
  await page.evaluate((url) => location.assign(url), `${devnet.rpc}/dev_mine`);
  await page.getByText("foreign web page").waitFor();
  assert.equal(await chain.height(), before);
});
