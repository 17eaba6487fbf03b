import { createServer, type Http2Session } from "node:http2";
import type { ConnectRouter } from "@connectrpc/connect";
import { listen } from "../../encoding/listen.ts";
import { once } from "../../encoding/once.ts";
import type { GrpcHandler } from "./handler.ts";

export type GrpcRoutes = (router: ConnectRouter) => void | Promise<void>;

export interface GrpcLimits {
  /** The largest request message. */
  readonly maximumBytes?: number;
  readonly maximumResponseBytes?: number;
}

export interface Listener {
  /** `host:port` or `unix://path`. */
  readonly address: string;
  close(): Promise<void>;
}

const maximumStreams = 1000;
const maximumConnections = 1000;

/** Answers gRPC and gRPC-web. The library and the routes load with the first request. */
export function grpcHandler(routes: GrpcRoutes, limits: GrpcLimits = {}): GrpcHandler {
  const load = once(async () => (await import("./handler.ts")).createGrpcHandler(routes, limits));
  return async (request, response) => {
    await (await load())(request, response);
  };
}

/** Serves gRPC on a TCP or Unix address. `name` is the setting or flag that gave the address. */
export async function listenGrpc(
  address: string,
  name: string,
  routes: GrpcRoutes,
  limits: GrpcLimits = {},
): Promise<Listener> {
  const handle = grpcHandler(routes, limits);
  const sessions = new Set<Http2Session>();
  // Node's default of 10 MB for a session would reset streams that carry large messages.
  const options = { maxSessionMemory: 512, settings: { maxConcurrentStreams: maximumStreams } };
  const server = createServer(options, (request, response) => {
    handle(request, response).catch(() => response.destroy());
  });
  server.maxConnections = maximumConnections;
  server.on("session", (session) => {
    sessions.add(session.on("close", () => sessions.delete(session)));
  });
  return {
    address: await listen(server, address, name),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const session of sessions) session.destroy();
      }),
  };
}
