import type { IncomingMessage, ServerResponse } from "node:http";
import type { JsonValue } from "@bufbuild/protobuf";
import { stringifyJson } from "../encoding/json-text.ts";
import { UserError } from "../encoding/user-error.ts";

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

/** Refuses a body beyond `limit` bytes as soon as its length is known, and keeps none of it. */
export function readBody(request: IncomingMessage, limit: number): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const refuse = () => reject(new UserError(`the request body is larger than ${limit} bytes`));
    if (Number(request.headers["content-length"]) > limit) return refuse();
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else refuse();
    });
    request.on("end", () => resolve(Buffer.concat(chunks))).on("error", reject);
  });
}
