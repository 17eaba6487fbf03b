import { maximumFrameBytes } from "../abci/frames.ts";
import type { AbciClient, transports } from "../abci/methods.ts";
import type { Responder } from "../abci/responder.ts";
import { connectSocket } from "../abci/socket-client.ts";
import { listenSocket } from "../abci/socket-server.ts";
import { connectGrpc } from "../api/grpc/client.ts";
import { type Listener, listenGrpc } from "../api/grpc/server.ts";
import { ABCI } from "../generated/tendermint/abci/types_pb.ts";

export interface AbciEndpoint {
  readonly address: string;
  readonly transport: (typeof transports)[number];
  /** The flag that gave the address. */
  readonly flag: string;
}

/** The listener's address is in the form that CometBFT's `proxy_app` takes. */
export async function serveAbci(
  { address, transport, flag }: AbciEndpoint,
  responder: Responder,
  maximumBytes: number = maximumFrameBytes,
): Promise<Listener> {
  const listener =
    transport === "socket"
      ? await listenSocket(address, flag, responder, maximumBytes)
      : await listenGrpc(
          address,
          flag,
          async (router) => (await import("../abci/grpc.ts")).addAbciRoutes(router, responder),
          { maximumBytes },
        );
  // CometBFT's gRPC client would take "tcp://..." for the name of a host, and wait for ever.
  const isComplete = transport === "grpc" || listener.address.includes("://");
  return {
    address: isComplete ? listener.address : `tcp://${listener.address}`,
    async close() {
      await responder.close();
      await listener.close();
    },
  };
}

export async function connectAbci({ address, transport, flag }: AbciEndpoint): Promise<AbciClient> {
  if (transport === "socket") return connectSocket(address, flag);
  const { client, close } = await connectGrpc(ABCI, address, flag);
  return { call: (await import("../abci/grpc.ts")).grpcCalls(client, address), close };
}
