import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Logger } from "../app/logger.ts";
import { listen } from "../encoding/listen.ts";
import { once } from "../encoding/once.ts";
import { messageOf } from "../encoding/user-error.ts";
import { nodeStatus } from "./comet.ts";
import { type GrpcRoutes, grpcHandler, type Listener, listenGrpc } from "./grpc/server.ts";
import { type HttpRoute, sendJson } from "./http.ts";
import { Metrics } from "./metrics.ts";
import type { ApiNode } from "./node.ts";
import { type ApiSettings, explorerPath, heightHeader } from "./settings.ts";

export interface ApiOptions {
  readonly settings: ApiSettings;
  readonly node: ApiNode;
  readonly logger: Logger;
  /** Other parts' pages and endpoints, served on the REST port. They set their own CORS headers. */
  readonly routes?: readonly HttpRoute[];
}

export interface Api {
  /** The REST server's URL, if it is enabled. */
  readonly rest?: string;
  /** The gRPC server's `host:port`, if it is enabled. */
  readonly grpc?: string;
  close(): Promise<void>;
}

const openToAnyOrigin = {
  "access-control-allow-origin": "*",
  "access-control-allow-methods": "GET, POST",
  "access-control-allow-headers": "*",
  "access-control-expose-headers": `grpc-status, grpc-message, ${heightHeader}, grpc-metadata-${heightHeader}`,
};

async function sendHealth(node: ApiNode, response: ServerResponse): Promise<void> {
  try {
    const {
      latest_block_height: height,
      latest_block_time: time,
      catching_up,
    } = (await nodeStatus(node.call)).sync_info;
    sendJson(response, catching_up ? 503 : 200, { status: catching_up ? "catching up" : "ok", height, time });
  } catch (error) {
    sendJson(response, 503, { status: "unavailable", error: messageOf(error) });
  }
}

/** Listens at once. The code behind each port loads with its first request. */
export async function startApi({ settings, node, logger, routes = [] }: ApiOptions): Promise<Api> {
  const metrics = new Metrics();
  const gateway = once(async () => (await import("./gateway.ts")).createGateway(node, metrics));
  const rest = once(async () =>
    (await import("./rest/handler.ts")).createRestHandler(await gateway(), node, settings.api),
  );
  const explorer = once(async () => (await import("./explorer/handler.ts")).createExplorer(node));
  const grpcRoutes: GrpcRoutes = async (router) =>
    (await import("./grpc/routes.ts")).addGatewayRoutes(router, await gateway());
  const limits = {
    maximumBytes: settings.grpc["max-recv-msg-size"],
    maximumResponseBytes: settings.grpc["max-send-msg-size"],
  };
  const grpcWeb = grpcHandler(grpcRoutes, limits);

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(`http://localhost${request.url?.startsWith("/") ? request.url : "/"}`);
    const path = url.pathname;
    const mounted = routes.find(
      ({ prefix }) => path === prefix || (prefix !== "/" && path.startsWith(`${prefix}/`)),
    );
    if (mounted) return mounted.handle(request, response, url);
    if (path === "/" || `${path}/`.startsWith(explorerPath))
      return (await explorer())(request, response, url);
    if (settings.api["enabled-unsafe-cors"]) {
      for (const [name, value] of Object.entries(openToAnyOrigin)) response.setHeader(name, value);
      if (request.method === "OPTIONS") return void response.writeHead(204).end();
    }
    if (settings["grpc-web"].enable && request.headers["content-type"]?.startsWith("application/grpc-web")) {
      return grpcWeb(request, response);
    }
    if (path === "/health") return sendHealth(node, response);
    if (path === "/metrics" && settings.telemetry.enabled) {
      const report = await metrics.report(node.call);
      return void response.writeHead(200, { "content-type": "text/plain; version=0.0.4" }).end(report);
    }
    return (await rest())(request, response, url);
  }

  async function listenRest(): Promise<Listener> {
    const server = createServer(
      { requestTimeout: settings.api["rpc-read-timeout"] * 1000, connectionsCheckingInterval: 5000 },
      (request, response) =>
        handle(request, response).catch((error) => {
          logger.warn("request failed", { error });
          if (response.headersSent) response.destroy();
          else sendJson(response, 500, { code: 13, message: messageOf(error), details: [] });
        }),
    );
    server.maxConnections = settings.api["max-open-connections"] || Number.POSITIVE_INFINITY;
    return {
      address: await listen(server, settings.api.address, "api.address"),
      close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
    };
  }

  const restServer = settings.api.enable ? await listenRest() : undefined;
  try {
    const grpcServer = settings.grpc.enable
      ? await listenGrpc(settings.grpc.address, "grpc.address", grpcRoutes, limits)
      : undefined;
    return {
      rest: restServer && `http://${restServer.address}`,
      grpc: grpcServer?.address,
      close: async () => void (await Promise.all([restServer?.close(), grpcServer?.close()])),
    };
  } catch (error) {
    await restServer?.close();
    throw error;
  }
}
