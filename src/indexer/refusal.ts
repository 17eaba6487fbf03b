import type { IncomingMessage, ServerResponse } from "node:http";
import { readBody } from "../encoding/http-body.ts";

export const longestQuery = 1_000_000;

/** A request that an endpoint of the indexer turns down. */
export class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Answers a refusal in plain text, which no browser may take for a page. */
export function sendRefusal(response: ServerResponse, error: unknown): void {
  if (!(error instanceof HttpRefusal)) throw error;
  const headers = { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" };
  response.writeHead(error.status, headers).end(`${error.message}\n`);
}

export const mediaTypeOf = ({ headers }: IncomingMessage): string =>
  (headers["content-type"] ?? "").split(";")[0].trim().toLowerCase();

export async function readQueryBody(request: IncomingMessage): Promise<string> {
  const body = await readBody(request, longestQuery);
  if (body === undefined) throw new HttpRefusal(413, `a request has at most ${longestQuery} bytes`);
  return body;
}
