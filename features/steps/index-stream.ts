import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Given, Then, When } from "@cucumber/cucumber";
import { startQueue } from "../support/index-doubles.ts";
import { assertContains, assertHas, eventually } from "../support/matching.ts";

const plugin = fileURLToPath(new URL("../indexer/fixtures/plugin.mjs", import.meta.url));
const pluginCommand = (world, network = "tcp") =>
  `"${process.execPath}" "${plugin}" "${world.folder}" ${network}`;

async function status(world) {
  await world.chain();
  return (await fetch(`${world.devnet.rest}/weft/index/v1/status`)).json();
}

const sinkIs = (world, name, state) =>
  eventually(
    async () => {
      const { sinks } = await status(world);
      assertHas(
        sinks.find((sink) => sink.name === name),
        { state },
      );
    },
    name === "sql" ? 110 : 20,
  );

When("the {word} sink is {word}", function (name, state) {
  return sinkIs(this, name, state);
});

Then("the {word} sink is failing with {string}", async function (name, text) {
  await sinkIs(this, name, "failing");
  assertContains((await status(this)).sinks.find((sink) => sink.name === name).error, text);
});

Given(/^a plugin(?: on a (unix) socket)?$/, function (network) {
  this.options.settings["streaming.abci.command"] = pluginCommand(this, network ?? undefined);
});

When("the plugin fails at {word}", function (step) {
  this.writeFile("failing", step);
});

When("the plugin is mended", function () {
  this.writeFile("failing", "");
});

function pluginCalls(world) {
  const path = join(world.folder, "calls");
  return existsSync(path)
    ? readFileSync(path, "utf8")
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line))
    : [];
}

Then("the plugin has had {string}", function (calls) {
  return eventually(() =>
    assert.equal(
      pluginCalls(this)
        .map(({ step, height }) => `${step} ${height}`)
        .join(", "),
      calls,
    ),
  );
});

Then("the plugin's last block is the node's, with {int} transaction(s)", async function (count) {
  const { block_id } = await (await this.chain()).call("block", {});
  const last = pluginCalls(this).findLast(({ step }) => step === "FinalizeBlock");
  assertHas(last, { hash: block_id.hash, transactions: count, results: count });
});

Then("the plugin's last commit changed only {string}, with a value {string}", function (store, value) {
  const { changes } = pluginCalls(this).at(-1);
  assert.deepEqual([...new Set(changes.map((change) => change.store))], [store]);
  assert.ok(changes.some((change) => change.value === value));
});

When("{string} is run with the plugin in COSMOS_SDK_ABCI", function (line) {
  return this.run(line, { env: { COSMOS_SDK_ABCI: pluginCommand(this) } });
});

Then("the next block stops the node with {string}", async function (text) {
  await (await this.chain()).call("dev_mine", {}).catch(() => {});
  await assert.rejects(this.devnet.stopped, (error) => assertContains(error.message, text) ?? true);
  await this.stopChain();
});

Then("the streaming node is at height {int}", async function (height) {
  assert.equal((await status(this)).height, `${height}`);
});

Then(/^the state of height (\d+) is (kept|pruned)$/, async function (height, fate) {
  const { response } = await (await this.chain()).call("abci_query", {
    path: "/cosmos.bank.v1beta1.Query/Params",
    height,
  });
  assert.equal(response.code === 0 ? "kept" : "pruned", fate, response.log);
});

Given("the chain is marked for a revert", async function () {
  this.mark = (await (await this.chain()).call("dev_snapshot", {})).id;
});

When("the chain reverts to the mark", async function () {
  await (await this.chain()).call("dev_revert", { id: this.mark });
});

async function openQueue(world, name) {
  world.queue = await startQueue(world);
  const { url } = world.queue;
  return {
    SQS_QUEUE_URL: `${url}/1/${name}`,
    S3_LARGE_MSG_BUCKET_NAME: "large",
    SQS_ENDPOINT: url,
    S3_ENDPOINT: url,
  };
}

Given("a queue named {string}", async function (name) {
  const variables = await openQueue(this, name);
  Object.assign(this.options.settings, {
    "streaming.sqs.queue-url": variables.SQS_QUEUE_URL,
    "streaming.sqs.bucket": variables.S3_LARGE_MSG_BUCKET_NAME,
    "streaming.sqs.s3-endpoint": variables.S3_ENDPOINT,
  });
});

When("a node's process runs with a queue in its environment", async function () {
  this.queueEnvironment ??= {
    ...(await openQueue(this, "events")),
    PLUGIN_LOG_FILE: "sinks.log",
    PLUGIN_LOG_LEVEL: "WARN",
  };
  await this.launchNode("weft dev --home home --free-ports --json", { env: this.queueEnvironment });
});

When("the streaming node's process is killed", function () {
  return this.devnet.launched.stop("SIGKILL");
});

Then("the sinks' log has {string} and not {string}", function (present, absent) {
  const log = readFileSync(join(this.folder, "sinks.log"), "utf8");
  assertContains(log, present);
  assert.ok(!log.includes(absent), log);
});

When(/^the queue (goes down|comes back)$/, function (change) {
  this.queue.down = change === "goes down";
});

Given("the queue fails each {string} message {int} time(s)", function (type, times) {
  const failures = new Map();
  this.queue.refuse = ({ entry, ...message }) => {
    failures.set(entry.MessageBody, (failures.get(entry.MessageBody) ?? 0) + 1);
    return (
      message.type === type &&
      failures.get(entry.MessageBody) <= times && { Code: "InternalError", SenderFault: false }
    );
  };
});

Given("the queue blames the sender for each {string} message", function (type) {
  this.queue.refuse = (message) =>
    message.type === type && { Code: "InvalidMessageContents", SenderFault: true };
});

const attribute = ({ entry }, name) => entry.MessageAttributes[name]?.StringValue;

async function queued(world) {
  await sinkIs(world, "sqs", "current");
  return world.queue.messages;
}

function hasMatch(items, expected) {
  return items.some((item) => {
    try {
      assertHas(item, expected);
      return true;
    } catch {
      return false;
    }
  });
}

Then("the queue has got, for height {int}:", async function (height, text) {
  const messages = (await queued(this)).filter((message) => attribute(message, "height") === `${height}`);
  const bodies = messages.map(({ entry }) => entry.MessageBody).join("\n");
  for (const expected of this.json(text))
    assert.ok(hasMatch(messages, expected), `${JSON.stringify(expected)} is not in\n${bodies}`);
});

Then("the queue has got the blocks {string}", async function (heights) {
  const blocks = (await queued(this)).filter(({ type }) => type === "block");
  assert.equal(blocks.map((message) => attribute(message, "height")).join(", "), heights);
});

Then("the queue has got no message twice, in batches within SQS's limits", async function () {
  const messages = await queued(this);
  const names = messages.map((message) => `${attribute(message, "height")}/${attribute(message, "index")}`);
  assert.equal(new Set(names).size, names.length);
  for (const batch of this.queue.batches) {
    assert.ok(
      batch.length <= 10 &&
        Buffer.byteLength(batch.map(({ MessageBody }) => MessageBody).join("")) <= 262_144,
    );
  }
});

Then("each message has the group {string} and an id of its own", async function (group) {
  const entries = (await queued(this)).map(({ entry }) => entry);
  assert.deepEqual([...new Set(entries.map(({ MessageGroupId }) => MessageGroupId))], [group]);
  assert.equal(
    new Set(entries.map(({ MessageDeduplicationId }) => MessageDeduplicationId)).size,
    entries.length,
  );
});

Then("the bucket holds {string}, a {string} message that the queue points to", async function (key, type) {
  const pointer = (await queued(this)).find((message) => attribute(message, "file") === key);
  assertHas(pointer, { type: "large-message", data: { key } });
  assert.match(pointer.data.ETag, /^"[0-9a-f]{32}"$/);
  assert.equal(JSON.parse(this.queue.objects.get(`/large/${key}`)).type, type);
});

Then("posts to {string} are answered so:", async function (path, table) {
  await this.chain();
  for (const { header, value, status } of table.hashes()) {
    const headers = { "content-type": "application/json", [header]: this.expand(value) };
    const response = await new Promise((resolve, reject) =>
      request(this.devnet.rest + path, { method: "POST", headers }, resolve)
        .on("error", reject)
        .end("{}"),
    );
    response.resume();
    assert.equal(`${response.statusCode}`, status, `${header}: ${value}`);
    assert.equal(response.headers["access-control-allow-origin"], undefined);
  }
});
