import { request as httpRequest, type IncomingMessage } from "node:http";
import type { RpcCall } from "../api/node.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";

/** A call that the node refused. `data` is CometBFT's text. */
export class RpcRefusal extends UserError {
  readonly data: string;

  constructor(data: string) {
    super(data);
    this.data = data;
  }
}

export class Unreachable extends UserError {}

const timeoutSeconds = 60;

/** Reads `tcp://host:port`, `host:port` or an HTTP URL. */
export function parseNodeUrl(node: string): URL {
  const text = node.replace(/^tcp:\/\//, "").replace(/^(?!\w+:\/\/)/, "http://");
  if (/^https?:/.test(text) && URL.canParse(text)) return new URL(text);
  throw new UserError(`"${node}" is not a node's address, such as tcp://127.0.0.1:26657`);
}

async function post(url: URL, body: string): Promise<{ status?: number; text: string }> {
  // Unlike fetch, node:http adds nothing to the start-up time.
  const send = url.protocol === "https:" ? (await import("node:https")).request : httpRequest;
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = {
      method: "POST",
      headers: { "content-type": "application/json" },
      timeout: timeoutSeconds * 1000,
    };
    const request = send(url, options, resolve).on("error", reject);
    request
      .on("timeout", () => request.destroy(new Error(`no answer in ${timeoutSeconds} seconds`)))
      .end(body);
  });
  const chunks: Buffer[] = [];
  for await (const chunk of response) chunks.push(chunk);
  return { status: response.statusCode, text: Buffer.concat(chunks).toString() };
}

function readAnswer(
  text: string,
): { result?: unknown; error?: { message?: string; data?: string } } | undefined {
  try {
    const answer = JSON.parse(text);
    return answer.jsonrpc ? answer : undefined;
  } catch {
    return undefined;
  }
}

/** CometBFT's JSON-RPC over HTTP. */
export function httpRpc(node: string): RpcCall {
  const url = parseNodeUrl(node);
  return async (method, params) => {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const { status, text } = await post(url, body).catch((error) => {
      const reason =
        error.code === "ECONNREFUSED" ? "nothing listens there; is the node running?" : messageOf(error);
      throw new Unreachable(`cannot reach the node at ${url.origin}: ${reason}`);
    });
    const answer = readAnswer(text);
    if (!answer)
      throw new Unreachable(`${url.origin} did not answer as a CometBFT RPC server does (HTTP ${status})`);
    if (answer.error) throw new RpcRefusal(answer.error.data || String(answer.error.message));
    return answer.result;
  };
}
