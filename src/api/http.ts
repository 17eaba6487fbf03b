import type { IncomingMessage, ServerResponse } from "node:http";
import type { JsonValue } from "@bufbuild/protobuf";
import { stringifyJson } from "../encoding/json-text.ts";

/** Takes the requests to `prefix` and below on the REST server. */
export interface HttpRoute {
  readonly prefix: string;
  handle(request: IncomingMessage, response: ServerResponse, url: URL): void | Promise<void>;
}

export function sendJson(response: ServerResponse, status: number, json: JsonValue): void {
  const text = stringifyJson(json);
  response.writeHead(status, {
    "content-type": "application/json",
    "content-length": Buffer.byteLength(text),
  });
  response.end(text);
}
