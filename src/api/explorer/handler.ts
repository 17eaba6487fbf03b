// Serves the explorer. See specs/node/explorer.md.
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { JsonValue } from "@bufbuild/protobuf";
import { developmentAccounts } from "../../chain/development.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { toHex } from "../../encoding/binary.ts";
import { whyForeign } from "../../engine/rpc/origins.ts";
import { rpcReason } from "../comet.ts";
import { type HttpRoute, sendJson } from "../http.ts";
import type { ApiNode } from "../node.ts";
import { explorerPath } from "../settings.ts";
import { type ExplorerFile, explorerFiles } from "./files.ts";

const policy = [
  "default-src 'none'",
  ...["script", "style", "img", "connect"].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];

const safetyHeaders = {
  "content-security-policy": policy.join("; "),
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cache-control": "no-cache",
};

/** What the pages need of the RPC and REST lacks. None of these changes anything. */
const rpcMethods = new Set(["status", "blockchain", "header_by_hash"]);

const refuse = (response: ServerResponse, status: number, message: string): void =>
  sendJson(response, status, { message });

async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  file: ExplorerFile,
): Promise<void> {
  const content = await readFile(file.path);
  const etag = `"${toHex(sha256(content))}"`;
  if (request.headers["if-none-match"] === etag) response.writeHead(304, { etag }).end();
  else
    response
      .writeHead(200, { etag, "content-type": file.type, "content-length": content.length })
      .end(content);
}

export function createExplorer(node: ApiNode): HttpRoute["handle"] {
  const { development, prefix } = node;
  const files = explorerFiles();
  const accounts = development ? developmentAccounts : [];
  const about = {
    program: node.name,
    prefix,
    development,
    accounts: accounts.map(({ name, addressBytes }) => ({
      name,
      address: encodeBech32(prefix, Buffer.from(addressBytes, "hex")),
    })),
  };

  async function sendRpc(
    request: IncomingMessage,
    response: ServerResponse,
    method: string,
    url: URL,
  ): Promise<void> {
    const isTrace = development && method === "dev_trace";
    if (!isTrace && !rpcMethods.has(method))
      return refuse(response, 404, "the explorer does not pass this method on");
    const foreign = isTrace && whyForeign(request, []);
    if (foreign) return refuse(response, 403, foreign);
    try {
      sendJson(response, 200, (await node.call(method, Object.fromEntries(url.searchParams))) as JsonValue);
    } catch (error) {
      refuse(response, 400, rpcReason(error));
    }
  }

  return (request, response, url) => {
    for (const [name, value] of Object.entries(safetyHeaders)) response.setHeader(name, value);
    if (request.method !== "GET" && request.method !== "HEAD")
      return refuse(response.setHeader("allow", "GET, HEAD"), 405, "the explorer only reads");
    // A relative location also holds below a proxy's prefix.
    if (!url.pathname.startsWith(explorerPath))
      return void response.writeHead(302, { location: `.${explorerPath}` }).end();
    const name = url.pathname.slice(explorerPath.length);
    if (name === "chain.json") return sendJson(response, 200, about);
    if (name.startsWith("rpc/")) return sendRpc(request, response, name.slice("rpc/".length), url);
    const file = files.get(name);
    return file ? sendFile(request, response, file) : refuse(response, 404, "the explorer has no such file");
  };
}
