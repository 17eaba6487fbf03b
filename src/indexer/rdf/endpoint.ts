// The SPARQL 1.1 protocol, for queries. See specs/node/index-rdf.md.
import type { IncomingMessage, ServerResponse } from "node:http";
import { heightHeader } from "../../api/settings.ts";
import type { Indexer } from "../indexer.ts";
import { HttpRefusal, mediaTypeOf, readQueryBody, sendRefusal } from "../refusal.ts";
import { QueryRefused } from "./engine.ts";
import { LedgerGraph } from "./ledger-graph.ts";
import { queryForm } from "./query-form.ts";

const tableFormats = [
  "application/sparql-results+json",
  "application/sparql-results+xml",
  "text/csv",
  "text/tab-separated-values",
];
const graphFormats = ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"];
const statuses = { invalid: 400, size: 413, time: 503 };
const updateWords = /^(insert|delete|load|clear|drop|create|add|move|copy|with)$/;

const readOnly = (): HttpRefusal =>
  new HttpRefusal(400, "this endpoint is read-only: it takes queries, not updates");

async function readParameters(request: IncomingMessage, { searchParams }: URL): Promise<URLSearchParams> {
  if (request.method === "GET" || request.method === "HEAD") return searchParams;
  if (request.method !== "POST") throw new HttpRefusal(405, "ask by GET or POST");
  const type = mediaTypeOf(request);
  if (type === "application/sparql-update") throw readOnly();
  if (type === "application/sparql-query")
    return new URLSearchParams([...searchParams, ["query", await readQueryBody(request)]]);
  if (type === "application/x-www-form-urlencoded") {
    return new URLSearchParams([...searchParams, ...new URLSearchParams(await readQueryBody(request))]);
  }
  throw new HttpRefusal(415, "post a query as application/sparql-query or application/x-www-form-urlencoded");
}

/** `application/json` and `application/xml` stand for the formats that are made of them. */
function chooseFormat(accept: string, formats: readonly string[]): string {
  const wishes = accept.split(",").map((wish) => ({
    range: wish.split(";")[0].trim().toLowerCase(),
    quality: Number(/;\s*q=([\d.]+)/.exec(wish)?.[1] ?? 1),
  }));
  for (const { range } of wishes
    .filter(({ quality }) => quality > 0)
    .sort((left, right) => right.quality - left.quality)) {
    const found = formats.find((format) =>
      [format, "*/*", format.replace(/\/.*/, "/*"), format.replace(/\/.*\+/, "/")].includes(range),
    );
    if (found) return found;
  }
  throw new HttpRefusal(406, `the answer to this query can be one of ${formats.join(", ")}`);
}

function graphOf(indexer: Indexer): LedgerGraph {
  if (indexer.graph) return indexer.graph;
  const { settings, application } = indexer.options;
  indexer.graph = new LedgerGraph(indexer.ledger, {
    seconds: indexer.seconds.sparql,
    memoryMegabytes: settings.sparql["max-memory-megabytes"],
    resultBytes: settings.sparql["max-result-bytes"] || Infinity,
  });
  application.observers.add(indexer.graph);
  return indexer.graph;
}

async function answer(
  indexer: Indexer,
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
): Promise<void> {
  if (!indexer.options.settings.sparql.enable)
    throw new HttpRefusal(404, "this node has sparql.enable turned off");
  const parameters = await readParameters(request, url);
  const queries = parameters.getAll("query");
  const text = queries[0]?.replace(/^\ufeff/, "");
  const form = queryForm(text ?? "");
  if (parameters.has("update") || updateWords.test(form)) throw readOnly();
  if (queries.length !== 1 || !text.trim()) {
    throw new HttpRefusal(400, "give one query, such as /sparql?query=SELECT * { ?s ?p ?o } LIMIT 10");
  }
  const formats = form === "construct" || form === "describe" ? graphFormats : tableFormats;
  const format = chooseFormat(request.headers.accept || "*/*", formats);
  const { answer, height } = await graphOf(indexer).query(text, {
    format,
    defaultGraphs: parameters.getAll("default-graph-uri"),
    namedGraphs: parameters.getAll("named-graph-uri"),
  });
  const type = format.startsWith("text/") ? `${format}; charset=utf-8` : format;
  const headers = {
    "content-type": type,
    "x-content-type-options": "nosniff",
    vary: "accept",
    [heightHeader]: height,
  };
  response.writeHead(200, headers).end(answer);
}

export async function answerSparql(
  indexer: Indexer,
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
): Promise<void> {
  if (indexer.options.openToAnyOrigin) {
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("access-control-allow-headers", "*");
    response.setHeader("access-control-expose-headers", heightHeader);
    if (request.method === "OPTIONS") return void response.writeHead(204).end();
  }
  await answer(indexer, request, response, url).catch((error) =>
    sendRefusal(
      response,
      error instanceof QueryRefused ? new HttpRefusal(statuses[error.reason], error.message) : error,
    ),
  );
}
