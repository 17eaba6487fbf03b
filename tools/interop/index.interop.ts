// The sinks against real PostgreSQL with PostGIS, Fuseki and moto.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { promisify } from "node:util";
import { CreateBucketCommand, GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import {
  CreateQueueCommand,
  DeleteMessageBatchCommand,
  ReceiveMessageCommand,
  SQSClient,
} from "@aws-sdk/client-sqs";
import { startDevnet } from "weft-ledger/testing";
import { ChainClient } from "../../features/support/client.ts";
import { useDummyAwsCredentials } from "../../features/support/index-doubles.ts";
import { askSparql, askSql, dumpSql, sortedQuads } from "../../features/support/index-queries.ts";
import { assembleChain } from "../../src/app/chain.ts";
import { weft } from "../../src/chain/weft.ts";
import { oddText, sendOddities, storeGraph } from "./fixtures/index-oddities.ts";
import { queryPostgres, startFuseki, startMoto, startPostgres } from "./index-peers.ts";
import { peerProgram } from "./peers.ts";
import { retry, startWeft, weftProgram } from "./programs.ts";

useDummyAwsCredentials();
const folder = mkdtempSync(join(tmpdir(), "weft-index-"));
after(() => rmSync(folder, { recursive: true, force: true }));

const runWeft = (...words) => promisify(execFile)(process.execPath, [weftProgram, ...words]);

async function startChain(context, name, settings, options = {}) {
  const devnet = await startDevnet({
    home: join(folder, name),
    settings: { log_level: "disabled", ...settings },
    ...options,
  });
  context.after(devnet.stop);
  const client = new ChainClient(devnet);
  const sinkIs = (state, error = "") =>
    retry(async () => {
      const [sink] = (await (await fetch(`${devnet.rest}/weft/index/v1/status`)).json()).sinks;
      assert.ok(sink.state === state && sink.error.includes(error), JSON.stringify(sink));
    }, 60);
  const run = (...words) => runWeft(...words, "--home", devnet.home);
  const mine = (blocks = 1) => client.call("dev_mine", { blocks });
  return { ...devnet, client, sinkIs, run, mine, alice: devnet.accounts[0].address };
}

describe("PostgreSQL", () => {
  let postgres;
  before(async () => {
    postgres = await startPostgres();
  });
  after(() => postgres.remove());
  const value = async (url, sql) => Object.values((await queryPostgres(url, sql))[0])[0];

  test("nothing wedges the sink, and a rebuilt or late index equals the live one", async (context) => {
    const index = await postgres.create("odd");
    const chain = await startChain(context, "odd", { index });
    await sendOddities(chain);
    const live = await dumpSql(chain.rest);
    assert.deepEqual(live.index_faults, []);
    for (const table of [
      "events",
      "geo",
      "data_graph",
      "data_raw",
      "data_anchor",
      "groups",
      "wasm_code",
      "wasm_contract",
    ]) {
      assert.ok(live[table].length > 0, table);
    }
    assert.equal(await value(index, "SELECT memo FROM groups WHERE id = 1"), oddText.replace("\0", "\ufffd"));
    assert.equal((await value(index, "SELECT count(*) FROM geo WHERE NOT ST_IsValid(geom)")) > 0, true);

    await queryPostgres(
      index,
      "DELETE FROM balances; UPDATE transactions SET memo = 'changed'; DELETE FROM blocks WHERE height = 2",
    );
    assert.match((await chain.run("index", "rebuild")).stderr, /100%/);
    assert.deepEqual(await dumpSql(chain.rest), live);
    await chain.stop();

    const offline = await postgres.create("offline");
    await chain.run("index", "rebuild", "--index", offline);
    for (const url of [offline, await postgres.create("late")]) {
      const again = await startChain(context, "odd", { index: url });
      assert.deepEqual(await dumpSql(again.rest), live);
      await again.stop();
    }

    // As after state sync: a state, and none of the blocks that made it.
    rmSync(join(chain.home, "data", "blocks.db"), { recursive: true });
    const restored = await dumpSql(
      (await startChain(context, "odd", { index: await postgres.create("restored") })).rest,
    );
    assert.deepEqual([restored.geo, restored.balances, restored.blocks.length], [live.geo, live.balances, 1]);
  });

  test("an outage, a rollback and a time without the sink lose nothing", async (context) => {
    const index = await postgres.create("outage");
    let chain = await startChain(context, "outage", { index, pruning: "everything" });
    await chain.sinkIs("current");
    await postgres.stop();
    await storeGraph(chain, '<a:s> <a:p> "during" .\n');
    await chain.mine(25);
    await chain.sinkIs("failing");
    await postgres.start();
    await storeGraph(chain, '<a:s> <a:p> "undone" .\n');
    assert.deepEqual((await askSql(chain.rest, "SELECT count(*) FROM data_graph")).rows, [["2"]]);
    await chain.stop();

    await chain.run("rollback");
    chain = await startChain(context, "outage", {});
    await storeGraph(chain, '<a:s> <a:p> "unwatched" .\n');
    await chain.stop();
    chain = await startChain(context, "outage", { index });
    const live = await dumpSql(chain.rest);
    assert.deepEqual(
      live.data_graph
        .join()
        .match(/during|undone|unwatched/g)
        .sort()
        .join(),
      "during,during,unwatched,unwatched",
    );
    assert.equal(live.blocks.length, 28);
    await chain.run("index", "rebuild");
    assert.deepEqual(await dumpSql(chain.rest), live);
  });

  test("under CometBFT too, blocks are indexed and read again through the RPC", async (context) => {
    const index = await postgres.create("cometbft");
    const flags = ["--validators", "1", "--cometbft", peerProgram("cometbft-0.38"), "--index", index];
    const testnet = await startWeft([
      "testnet",
      "start",
      "--temp",
      "--json",
      ...flags,
      "--streaming.abci.stop-node-on-err",
    ]);
    context.after(() => testnet.stop());
    const [{ home, rest }] = testnet.nodes;
    const client = new ChainClient({ ...testnet, registry: assembleChain(weft).registry });
    await storeGraph({ client, alice: client.address("alice") }, '<a:s> <a:p> "agreed" .\n', oddText);
    await retry(async () => assert.equal(await value(index, "SELECT count(*) FROM data_graph"), "1"));
    assert.deepEqual(await askSparql(`${rest}/sparql`, "SELECT ?o { GRAPH ?g { <a:s> ?p ?o } }"), [
      ["agreed"],
    ]);

    const all =
      "SELECT (SELECT json_agg(b) FROM blocks b WHERE tx_count > 0) AS blocks, (SELECT json_agg(t) FROM transactions t) AS transactions, (SELECT json_agg(e ORDER BY event_index) FROM events e) AS events";
    const live = await queryPostgres(index, all);
    await queryPostgres(index, "DELETE FROM events; UPDATE transactions SET memo = ''");
    await runWeft("index", "rebuild", "--home", home, "--node", testnet.rpc);
    assert.deepEqual(await queryPostgres(index, all), live);
  });

  test("a changed schema is made anew, beside the user's own tables", async (context) => {
    const index = await postgres.create("changed");
    const first = await startChain(context, "changed", { index });
    const { balances, blocks } = await dumpSql(first.rest);
    await first.stop();
    await queryPostgres(index, "CREATE TABLE mine AS SELECT 7 AS seven");
    const notes = {
      name: "notes",
      projection: { sql: "CREATE TABLE notes (text text)" },
      create: () => ({}),
    };
    const second = await startChain(context, "changed", { index }, { modules: [notes] });
    const dump = await dumpSql(second.rest);
    assert.deepEqual([dump.balances, dump.blocks, dump.notes, dump.mine], [balances, blocks, [], ["(7)"]]);
  });

  test("a row that the database refuses is noted and left out", async (context) => {
    const index = await postgres.create("refusing");
    const chain = await startChain(context, "refusing", { index });
    await chain.sinkIs("current");
    await queryPostgres(index, "ALTER TABLE data_graph ADD CHECK (ntriples NOT LIKE '%unwelcome%')");
    await storeGraph(chain, '<a:s> <a:p> "unwelcome" .\n');
    const { rows } = await askSql(
      chain.rest,
      "SELECT table_name, (SELECT count(*) FROM data_record) FROM index_faults",
    );
    assert.deepEqual(rows, [["data_graph", "1"]]);
  });

  test("a database serves one node and one chain", async (context) => {
    const index = await postgres.create("shared");
    const first = await startChain(context, "first", { index });
    await first.sinkIs("current");
    const second = await startChain(context, "second", { index }, { chainId: "other" });
    await second.sinkIs("failing", "another node is writing");
    await first.stop();
    await second.sinkIs("failing", "the index of the chain weft-dev");
    await second.run("index", "rebuild");
    assert.equal(await value(index, "SELECT chain_id FROM index_position"), "other");
  });

  test("queries are read-only and limited in time, and stop-node-on-err halts", async (context) => {
    const index = await postgres.create("strict");
    const settings = { index, "sql.timeout": "1s", "streaming.abci.stop-node-on-err": true };
    const chain = await startChain(context, "strict", settings);
    await chain.mine();
    assert.equal(await value(index, "SELECT height FROM index_position"), "2");
    await assert.rejects(askSql(chain.rest, "EXPLAIN ANALYZE DELETE FROM blocks"), /read-only transaction/);
    await assert.rejects(askSql(chain.rest, "SELECT 1; COMMIT; DELETE FROM blocks"), /multiple commands/);
    await assert.rejects(askSql(chain.rest, "SELECT pg_sleep(20)"), /timeout|stopped after/);
    await postgres.stop();
    await assert.rejects(chain.mine());
    await assert.rejects(chain.stopped, /Commit listening hook failed at height 3, in the sql sink/);
    await assert.rejects(
      startChain(context, "strict", settings),
      ({ message }) => /failed to load streaming sql/.test(message) && !message.includes("dummy-password"),
    );
    await postgres.start();
    await (await startChain(context, "strict", settings)).sinkIs("current");
    assert.equal(await value(index, "SELECT height FROM index_position"), "3");
  });
});

test("the embedded database takes the same oddities, and comes back after a query that never ends", async (context) => {
  const chain = await startChain(context, "embedded", { index: "embedded", "sql.timeout": "4s" });
  await sendOddities(chain);
  const live = await dumpSql(chain.rest);
  assert.deepEqual(live.index_faults, []);
  const endless = "WITH RECURSIVE up (n) AS (SELECT 1 UNION ALL SELECT n FROM up) SELECT count(*) FROM up";
  await assert.rejects(askSql(chain.rest, endless), /stopped after 4 seconds/);
  assert.deepEqual(await dumpSql(chain.rest), live);
});

test("Fuseki holds the node's own quads, through oddities, a rebuild and the loss of its data", async (context) => {
  const fuseki = await startFuseki();
  context.after(fuseki.stop);
  const chain = await startChain(context, "fuseki", { "sparql.update-url": `${fuseki.url}/update` });
  const assertSame = async () => {
    await chain.sinkIs("current");
    assert.deepEqual(await sortedQuads(`${fuseki.url}/query`), await sortedQuads(`${chain.rest}/sparql`));
  };
  await sendOddities(chain);
  await assertSame();
  assert.deepEqual(await askSparql(`${fuseki.url}/query`, "SELECT ?o { GRAPH ?g { <a:odd> <a:text> ?o } }"), [
    [oddText],
  ]);
  await chain.run("index", "rebuild");
  await assertSame();
  await fuseki.stop();
  await storeGraph(chain, '<a:s> <a:p> "during" .\n');
  await chain.sinkIs("failing", "cannot reach");
  await fuseki.start();
  await assertSame();
});

describe("moto", () => {
  let moto;
  let sqs;
  let s3;
  before(async () => {
    moto = await startMoto();
    sqs = new SQSClient({ endpoint: moto.url });
    s3 = new S3Client({ endpoint: moto.url, forcePathStyle: true });
    await s3.send(new CreateBucketCommand({ Bucket: "large" }));
  });
  after(() => moto.stop());

  async function drain(QueueUrl) {
    const all = [];
    for (;;) {
      const request = { QueueUrl, MaxNumberOfMessages: 10, MessageAttributeNames: ["All"] };
      const { Messages = [] } = await sqs.send(new ReceiveMessageCommand(request));
      if (Messages.length === 0) return all;
      const Entries = Messages.map(({ MessageId: Id, ReceiptHandle }) => ({ Id, ReceiptHandle }));
      await sqs.send(new DeleteMessageBatchCommand({ QueueUrl, Entries }));
      for (const {
        Body,
        MessageAttributes: { height, index },
      } of Messages) {
        all.push({
          ...JSON.parse(Body),
          height: Number(height.StringValue),
          index: Number(index.StringValue),
        });
      }
    }
  }

  for (const QueueName of ["events", "events.fifo"]) {
    test(`the queue ${QueueName} gets every message once it exists, the large ones through S3`, async (context) => {
      const url = `${moto.url}/123456789012/${QueueName}`;
      const settings = {
        "streaming.sqs.queue-url": url,
        "streaming.sqs.bucket": "large",
        "streaming.sqs.s3-endpoint": moto.url,
      };
      const chain = await startChain(context, QueueName, settings);
      await chain.sinkIs("failing", "does not exist");
      await storeGraph(chain, `<a:s> <a:p> "${"x".repeat(300_000)}" .\n`, oddText);
      await storeGraph(chain, '<a:s> <a:p> "small" .\n', oddText);
      const isFifo = QueueName.endsWith(".fifo");
      await sqs.send(new CreateQueueCommand({ QueueName, Attributes: isFifo ? { FifoQueue: "true" } : {} }));
      await chain.sinkIs("current");

      const received = await drain(url);
      const ordered = received.toSorted(
        (left, right) => left.height - right.height || left.index - right.index,
      );
      if (isFifo) assert.deepEqual(received, ordered);
      for (const height of [1, 2, 3]) {
        const messages = ordered.filter((message) => message.height === height);
        assert.equal(messages[0].type, "block");
        assert.deepEqual(
          messages.map(({ index }) => index),
          [...messages.keys()],
        );
      }
      assert.equal(ordered.find(({ type }) => type === "tx").data.tx.body.memo, oddText);
      const { key, ETag } = ordered.find(({ type }) => type === "large-message").data;
      const object = await s3.send(new GetObjectCommand({ Bucket: "large", Key: key }));
      assert.deepEqual([key, ETag], ["tx-h2-i1.json", object.ETag]);
      assert.equal(
        JSON.parse(await object.Body.transformToString()).data.tx.body.messages[0].ntriples.length,
        300_017,
      );
    });
  }
});
