import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { Given, Then, When } from "@cucumber/cucumber";
import { blake2b } from "@noble/hashes/blake2.js";
import { bech32 } from "@scure/base";
import { canonicalGraph } from "../../src/client/rdf/canonical-form.ts";
import { parseRdf } from "../../src/client/rdf/read-rdf.ts";
import { namespaces } from "../../src/encoding/rdf/terms.ts";
import { assertContains, assertHas, setAt } from "../support/matching.ts";

// Hashes, URIs and EWKB are worked out here, without the node's code.
const hashOf = (content) => Buffer.from(blake2b(Buffer.from(content), { dkLen: 32 }));

function ewkbOf(text) {
  if (/^[0-9a-f ]+$/.test(text)) return Buffer.from(text.replaceAll(" ", ""), "hex");
  const { Geometry } = createRequire(import.meta.url)("wkx");
  return Geometry.parse(text.startsWith("SRID") ? text : `SRID=4326;${text}`).toEwkb();
}

const graphMessage = (signer, ntriples) => ({
  "@type": "/weft.data.v1.MsgStoreGraph",
  signer,
  ntriples,
  hash: hashOf(ntriples).toString("base64"),
});

const geometryMessage = (signer, type, ewkb) => ({
  "@type": "/weft.geo.v1.MsgStoreGeometry",
  signer,
  type,
  ewkb: ewkb.toString("base64"),
});

/** Sets `$name` and `$nameUpper` to the hash in hex, and `$nameBase64`. */
function rememberHash(world, name, content) {
  const hash = hashOf(content);
  world.variables[name] = hash.toString("hex");
  world.variables[`${name}Upper`] = hash.toString("hex").toUpperCase();
  world.variables[`${name}Base64`] = hash.toString("base64");
}

/** Sends a message that must succeed, and sets `$nameUri`, `$nameHeight` and `$nameTx`. */
async function store(world, actor, name, message) {
  const { error, log, responses, height, hash } = await world.send(actor, message);
  assert.equal(error, undefined, log);
  Object.assign(world.variables, {
    [`${name}Uri`]: responses[0].uri,
    [`${name}Height`]: `${height}`,
    [`${name}Tx`]: hash,
  });
}

async function claimOf(world, turtle) {
  const prefixes = Object.entries({
    ...namespaces,
    s: "$alice/s/",
    b: "$bob/s/",
    "": "https://example.org/",
  });
  const header = prefixes.map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`).join("");
  return canonicalGraph(await parseRdf(world.expand(header + turtle), "turtle", "claim"));
}

/** Sends one message for each row, and expects the row's reason. */
async function assertEachRefused(world, actor, error, table, messageOf) {
  for (const row of table.hashes()) {
    const result = await world.send(actor, messageOf(row, world.address(actor)));
    assert.equal(result.error, error, `${JSON.stringify(row)}: ${result.log}`);
    assertContains(result.log, world.expand(row.reason));
  }
}

Given("{word} is the hash of {string}", function (name, text) {
  rememberHash(this, name, text);
});

Given("{word} has stored the graph {word}:", function (actor, name, text) {
  rememberHash(this, name, `${text}\n`);
  return store(this, actor, name, graphMessage(this.address(actor), `${text}\n`));
});

Given("{word} has stored the claim {word}:", async function (actor, name, turtle) {
  const ntriples = await claimOf(this, turtle);
  rememberHash(this, name, ntriples);
  await store(this, actor, name, graphMessage(this.address(actor), ntriples));
});

Given("a file named {string} of {int} bytes", function (name, size) {
  this.writeFile(name, Buffer.alloc(size, "x"));
});

When("{word} stores a graph of {int} bytes", function (actor, size) {
  const ntriples = `<a:s> <a:p> "${"x".repeat(size - 17)}" .\n`;
  return this.send(actor, graphMessage(this.address(actor), ntriples), { gas: 100_000_000 });
});

When("{word} stores {int} bytes of raw data", function (actor, size) {
  const data = Buffer.alloc(size, 1).toString("base64");
  return this.send(actor, { "@type": "/weft.data.v1.MsgStoreRaw", signer: this.address(actor), data });
});

Then("{int} more bytes of {word} cost {word} about {int} more gas", async function (extra, kind, actor, gas) {
  const signer = this.address(actor);
  const cost = async (size) => {
    const text = `<a:s> <a:p> "${"x".repeat(size)}" .\n`;
    const raw = { "@type": "/weft.data.v1.MsgStoreRaw", signer, data: btoa(text) };
    return (await (await this.chain()).send(actor, kind === "graph" ? graphMessage(signer, text) : raw))
      .gasUsed;
  };
  await cost(0);
  const small = await cost(200);
  const difference = (await cost(200 + extra)) - small;
  // The lengths of two timestamps may differ by a few bytes.
  assert.ok(Math.abs(difference - gas) < 1000, `they cost ${difference}`);
});

Then("each of these graphs from {word} fails with {string}:", function (actor, error, table) {
  return assertEachRefused(this, actor, error, table, ({ text }, signer) =>
    graphMessage(signer, text.replaceAll("<CR>", "\r").replaceAll("<TAB>", "\t")),
  );
});

Then("each of these variations of {word}'s message fails with {string}:", function (actor, error, table) {
  return assertEachRefused(this, actor, error, table, ({ fields }) => ({
    ...this.template,
    ...this.json(`{${fields}}`),
  }));
});

Given("a {string} message to vary:", function (type, text) {
  this.template = { "@type": `/${type}`, ...this.json(text) };
});

Then("the response's URI is that of {word} under {string}", function (name, segment) {
  const words = bech32.toWords(Buffer.from(this.variables[name], "hex"));
  assert.equal(
    this.result.responses[0].uri,
    bech32.encode(`xrn://${this.result.height}/${segment}/`, words, false),
  );
});

Then("REST answers {string} with:", async function (path, text) {
  await this.chain();
  const response = await fetch(this.devnet.rest + this.expand(path));
  assertHas(await response.json(), this.json(text));
});

When("{word} has stored the {word} {word}, {string}", function (actor, type, name, text) {
  rememberHash(this, name, ewkbOf(text));
  return store(this, actor, name, geometryMessage(this.address(actor), type, ewkbOf(text)));
});

When("{word} stores a line of {int} points", function (actor, points) {
  const ewkb = Buffer.concat([ewkbOf("0102000020e6100000"), Buffer.alloc(4 + 16 * points)]);
  ewkb.writeUInt32LE(points, 9);
  return this.send(actor, geometryMessage(this.address(actor), "LINE_STRING", ewkb), { gas: 100_000_000 });
});

Then("each of these geometries from {word} fails with {string}:", function (actor, error, table) {
  return assertEachRefused(this, actor, error, table, ({ type, geometry }, signer) =>
    geometryMessage(signer, type, ewkbOf(geometry)),
  );
});

const defineMessage = (world, owner, text) => ({
  "@type": "/weft.schema.v1.MsgDefine",
  signers: [owner],
  owner,
  definitions: world.json(`[${text}]`),
});

When(/^(\w+) (?:defines|(has defined)):$/, async function (actor, done, text) {
  const { error, log } = await this.send(actor, defineMessage(this, this.address(actor), text));
  if (done) assert.equal(error, undefined, log);
});

Then("each of these definitions from {word} fails with {string}:", function (actor, error, table) {
  return assertEachRefused(this, actor, error, table, ({ definitions }, owner) =>
    defineMessage(this, owner, definitions),
  );
});

Then("checks against {string} find:", async function (target, table) {
  const chain = await this.chain();
  const rows = table.hashes();
  const claims = await Promise.all(rows.map(({ claim }) => claimOf(this, claim)));
  await chain.send(
    "alice",
    claims.map((claim) => graphMessage(this.address("alice"), claim)),
  );
  for (const [index, { claim, violation }] of rows.entries()) {
    const request = { graph: hashOf(claims[index]).toString("hex"), class: this.expand(target) };
    const { conforms, violations } = await chain.query("weft.schema.v1.Query/Check", request);
    const found = violations.map(({ reason }) => reason).join("; ");
    assert.deepEqual(
      { claim, conforms, found },
      { claim, conforms: !violation, found: this.expand(violation) },
    );
  }
});

Given(
  "{word} and {word} have formed the group {word}, which needs both",
  async function (first, second, name) {
    const members = [first, second].map((member) => ({ address: this.address(member), weight: "1" }));
    const message = {
      "@type": "/weft.group.v1.MsgCreateGroup",
      signer: members[0].address,
      members,
      decision_threshold: "2",
    };
    this.variables[name] = (await (await this.chain()).send(first, message)).responses[0].address;
  },
);

When(
  /^(\w+(?: and \w+)?) (?:reports?|(has reported)) (\S+) on (\S+) under (\S+)(?: for (\w+))?$/,
  async function (signers, done, claim, geometry, version, verifier) {
    const names = signers.split(" and ");
    const { error, log } = await this.send(names, {
      "@type": "/weft.esp.v1.MsgReportResult",
      signers: names.map((name) => this.address(name)),
      verifier: this.address(verifier ?? names[0]),
      ...this.json(JSON.stringify({ version, geometry, claim })),
    });
    if (done) assert.equal(error, undefined, log);
  },
);

Then("a genesis with these changes is refused:", async function (table) {
  await this.stopChain();
  const { stdout, output, code } = await this.run("weft export");
  assert.equal(code, 0, output);
  for (const { path, value, reason } of table.hashes()) {
    const exported = JSON.parse(stdout).app_state;
    setAt(exported, path, this.json(value));
    const genesis = (document) => {
      for (const name of ["data", "geo", "schema", "esp"]) document.app_state[name] = exported[name];
    };
    await assert.rejects(
      this.startChain({ genesis }),
      (error) => assertContains(error.message, reason) ?? true,
    );
  }
});
