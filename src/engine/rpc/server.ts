// The RPC's HTTP side: JSON-RPC by POST, the URI form, CORS and the upgrade to a WebSocket.
import { createServer, IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { readBody } from "../../encoding/http-body.ts";
import { listen } from "../../encoding/listen.ts";
import type { Producer } from "../producer.ts";
import type { EngineSettings } from "../settings.ts";
import { type Caller, type Dispatcher, failure } from "./dispatcher.ts";
import { isAllowedOrigin, whyForeign } from "./origins.ts";
import { invalidRequest, RpcError } from "./rpc-error.ts";
import type { WebSockets } from "./websocket.ts";

export interface RouteAnswer {
  readonly status: number;
  readonly text: string;
}

/** Paths beside the RPC's own that take a POST. Like guarded methods, they are refused to foreign web pages. */
export type RpcRoutes = Readonly<Record<string, (body: string) => Promise<RouteAnswer>>>;

export interface RpcServerOptions {
  readonly settings: EngineSettings["rpc"];
  readonly dispatcher: Dispatcher;
  readonly producer: Producer;
  readonly routes: RpcRoutes;
}

export interface RpcServer {
  /** `host:port`, or `unix://path`. */
  readonly address: string;
  close(): Promise<void>;
}

/** Java's HTTP client and `curl --http2` offer an upgrade to HTTP/2 with every request, which is to be ignored. */
class RpcRequest extends IncomingMessage {
  declare private offered: boolean;

  get upgrade(): boolean {
    return this.offered && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(offered: boolean) {
    this.offered = offered;
  }
}

function send(response: ServerResponse, status: number, text = "", type = "application/json"): void {
  const body = Buffer.from(text);
  response.writeHead(status, {
    "content-type": type,
    "content-length": body.length,
    "x-content-type-options": "nosniff",
  });
  if (response.req.complete || status === 204) return void response.end(body);
  // Ending now could close the connection on a client that is still sending, before it reads this answer.
  response.write(body);
  response.req.once("end", () => response.end());
}

function allowOrigin(
  request: IncomingMessage,
  response: ServerResponse,
  settings: EngineSettings["rpc"],
): void {
  const { origin } = request.headers;
  if (origin === undefined || !isAllowedOrigin(settings.cors_allowed_origins, origin)) return;
  response.setHeader(
    "access-control-allow-origin",
    settings.cors_allowed_origins.includes("*") ? "*" : origin,
  );
  response.setHeader("vary", "Origin");
  if (request.method !== "OPTIONS") return;
  response.setHeader("access-control-allow-methods", settings.cors_allowed_methods.join(", "));
  response.setHeader("access-control-allow-headers", settings.cors_allowed_headers.join(", "));
  response.setHeader("access-control-max-age", "600");
}

function listMethods({ methods }: Dispatcher): string {
  const lines = Object.entries(methods).map(([name, { parameters }]) => {
    const query = Object.keys(parameters).map((parameter) => `${parameter}=_`);
    return `/${name}${query.length > 0 ? "?" : ""}${query.join("&")}`;
  });
  return `Available endpoints:\n${lines.sort().join("\n")}\n`;
}

async function serve(
  request: IncomingMessage,
  response: ServerResponse,
  options: RpcServerOptions,
): Promise<void> {
  const { settings, dispatcher, routes } = options;
  allowOrigin(request, response, settings);
  if (request.method === "OPTIONS") return send(response, 204);
  const body = await readBody(request, settings.max_body_bytes);
  if (body === undefined) {
    const reason = `request body too large: at most ${settings.max_body_bytes} bytes (rpc.max_body_bytes)`;
    return send(response, 413, failure(null, new RpcError(invalidRequest, reason)));
  }
  const caller = { distrust: () => whyForeign(request, settings.cors_allowed_origins) } satisfies Caller;
  const [, name, query = ""] = /^\/*([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
  if (name === "") {
    if (body === "") return send(response, 200, listMethods(dispatcher), "text/plain");
    return send(response, 200, await dispatcher.answerText(body, caller));
  }
  if (request.method === "POST" && Object.hasOwn(routes, `/${name}`)) {
    const reason = caller.distrust();
    const { status, text } = reason ? { status: 403, text: reason } : await routes[`/${name}`](body);
    return send(response, status, text, "text/plain; charset=utf-8");
  }
  const params = new URLSearchParams(`${query}&${body}`);
  const answer = await dispatcher.answer({ id: -1, method: name, params }, caller);
  // In the URI form, unlike JSON-RPC, CometBFT's status tells of failure too.
  const failed = answer?.startsWith('{"jsonrpc":"2.0","id":-1,"error"');
  send(response, failed ? (dispatcher.find(name) ? 500 : 404) : 200, answer);
}

export async function startRpcServer(options: RpcServerOptions): Promise<RpcServer> {
  const { settings } = options;
  const server = createServer(
    {
      IncomingMessage: RpcRequest,
      maxHeaderSize: settings.max_header_bytes,
      keepAliveTimeout: 65_000,
      requestTimeout: 60_000,
    },
    (request, response) => {
      serve(request, response, options).catch((error) => {
        if (!response.headersSent) send(response, 500, failure(null, error));
      });
    },
  );
  if (settings.max_open_connections > 0) server.maxConnections = settings.max_open_connections;

  let webSockets: Promise<WebSockets> | undefined;
  server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    socket.on("error", () => socket.destroy());
    webSockets ??= import("./websocket.ts").then(({ WebSockets }) => new WebSockets(options));
    webSockets.then((sockets) => sockets.upgrade(request, socket, head)).catch(() => socket.destroy());
  });

  return {
    address: await listen(server, settings.laddr, "rpc.laddr"),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      (await webSockets)?.close();
      server.closeAllConnections();
      await closed;
    },
  };
}
