import { statSync } from "node:fs";
import { maximumFrameBytes } from "../abci/frames.ts";
import { Responder } from "../abci/responder.ts";
import type { RpcCall } from "../api/node.ts";
import type { Application } from "../app/application.ts";
import type { Logger } from "../app/logger.ts";
import { httpRpc } from "../client/rpc.ts";
import { parseSocketAddress } from "../encoding/listen.ts";
import { UserError } from "../encoding/user-error.ts";
import { type AbciEndpoint, serveAbci } from "./abci-transport.ts";
import type { Home } from "./home.ts";
import type { Lifetime } from "./lifetime.ts";
import type { Settings } from "./settings.ts";

/** Where this machine reaches the RPC that listens on `rpc.laddr`. */
export function rpcUrlOf(address: string): string {
  const socket = parseSocketAddress(address, "rpc.laddr");
  if ("path" in socket || socket.port === 0) {
    throw new UserError(`rpc.laddr must name the host and port of CometBFT's RPC, not "${address}"`);
  }
  const host = ["0.0.0.0", "::"].includes(socket.host) ? "127.0.0.1" : socket.host;
  return `http://${host.includes(":") ? `[${host}]` : host}:${socket.port}`;
}

/** Serves the application to CometBFT, whose RPC then stands in for the embedded producer's. */
export async function serveCometBft(
  endpoint: AbciEndpoint,
  node: { application: Application; home: Home; settings: Settings; logger: Logger; lifetime: Lifetime },
): Promise<{ abci: string; rpcUrl: string; call: RpcCall }> {
  const { application, home, settings, logger, lifetime } = node;
  const rpcUrl = rpcUrlOf(settings.config.rpc.laddr);
  const responder = new Responder(application, logger.child("abci"), lifetime.fail);
  // InitChain carries the whole genesis in one frame.
  const limit = Math.max(maximumFrameBytes, 2 * statSync(home.genesis).size);
  const { address, close } = await serveAbci(endpoint, responder, limit);
  lifetime.onStop(close);
  return { abci: address, rpcUrl, call: httpRpc(rpcUrl) };
}
