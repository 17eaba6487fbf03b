// POST /index/sql and /index/rebuild. See specs/node/indexer.md#who-may-manage-an-index.
import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { JsonValue } from "@bufbuild/protobuf";
import { sendJson } from "../api/http.ts";
import { sha256 } from "../crypto/hashes.ts";
import { isJsonObject, parseJson } from "../encoding/json-text.ts";
import { messageOf } from "../encoding/user-error.ts";
import { whyForeign } from "../engine/rpc/origins.ts";
import type { Indexer } from "./indexer.ts";
import { HttpRefusal, mediaTypeOf, readQueryBody, sendRefusal } from "./refusal.ts";
import { SqlSink } from "./sql/sink.ts";
import { readToken } from "./token.ts";

const longestWait = 120_000;

/** By PostgreSQL's type ids: bool, int2, int4, float4, float8, json and jsonb. */
const booleanType = 16;
const numberTypes = [21, 23, 700, 701];
const jsonTypes = [114, 3802];

function cellJson(text: string | null, type: number): JsonValue {
  if (text === null) return null;
  if (type === booleanType) return text === "t";
  if (numberTypes.includes(type) && Number.isFinite(Number(text))) return Number(text);
  try {
    return jsonTypes.includes(type) ? parseJson(text, "a cell") : text;
  } catch {
    return text;
  }
}

function requireOperator({ options }: Indexer, request: IncomingMessage): void {
  if (request.method !== "POST") throw new HttpRefusal(405, "ask by POST");
  if (!/^(::1$|(::ffff:)?127\.)/.test(request.socket.remoteAddress ?? "") || whyForeign(request, [])) {
    throw new HttpRefusal(
      403,
      "only programs on the node's own machine may manage its indexes, and no foreign web page",
    );
  }
  if (mediaTypeOf(request) !== "application/json") throw new HttpRefusal(415, "post application/json");
  if (options.development) return;
  const token = readToken(options.directory);
  if (token && timingSafeEqual(sha256(`Bearer ${token}`), sha256(request.headers.authorization ?? "")))
    return;
  throw new HttpRefusal(
    401,
    "this needs the token in the node's home: give that home with --home, as the node's user",
  );
}

async function readQuery(request: IncomingMessage): Promise<string> {
  const body = await readQueryBody(request);
  try {
    const json = JSON.parse(body);
    if (isJsonObject(json) && typeof json.query === "string") return json.query;
  } catch {}
  throw new HttpRefusal(400, 'post JSON such as {"query": "SELECT * FROM blocks"}');
}

async function runSql({ stream, ledger, seconds }: Indexer, query: string): Promise<JsonValue> {
  const feeder = stream?.feeders.find(({ sink }) => sink instanceof SqlSink);
  if (!feeder)
    throw new HttpRefusal(
      404,
      "this node has no SQL index; start it with --index embedded or --index postgres://…",
    );
  const wanted = ledger.store.version;
  const isLevel = (): boolean =>
    feeder.isCurrent || (feeder.status.state === "behind" && feeder.floor.version > wanted);
  feeder.retry();
  await feeder.until(isLevel, longestWait);
  const current = isLevel();
  const unready = (): HttpRefusal =>
    new HttpRefusal(503, `the SQL index is ${feeder.status.state}${feeder.error ? `: ${feeder.error}` : ""}`);
  if (feeder.status.state === "starting" || feeder.status.state === "rebuilding") throw unready();
  const { height, fields, rows } = await (feeder.sink as SqlSink).read(query, seconds.sql).catch((error) => {
    throw new HttpRefusal(feeder.error ? 503 : 400, messageOf(error));
  });
  if (height === null) throw unready();
  const columns = fields.map(({ name }) => name);
  return {
    height,
    current,
    columns,
    rows: rows.map((row) => row.map((text, index) => cellJson(text, fields[index].dataTypeID))),
  };
}

function rebuild({ stream, graph }: Indexer): JsonValue {
  graph?.forget();
  stream?.rebuild();
  return {};
}

export async function answerManagement(
  indexer: Indexer,
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
): Promise<void> {
  try {
    const isSql = url.pathname === "/index/sql";
    if (!isSql && url.pathname !== "/index/rebuild")
      throw new HttpRefusal(404, "there are /index/sql and /index/rebuild");
    requireOperator(indexer, request);
    sendJson(response, 200, isSql ? await runSql(indexer, await readQuery(request)) : rebuild(indexer));
  } catch (error) {
    sendRefusal(response, error);
  }
}
