import { connect } from "node:net";
import type { DescService } from "@bufbuild/protobuf";
import type { Client } from "@connectrpc/connect";
import { parseSocketAddress } from "../../encoding/listen.ts";

export interface GrpcConnection<Service extends DescService> {
  readonly client: Client<Service>;
  close(): void;
}

/** A client of a plain-text gRPC server on a TCP or Unix address. `name` is the setting or flag that gave it. */
export async function connectGrpc<Service extends DescService>(
  service: Service,
  address: string,
  name = "address",
): Promise<GrpcConnection<Service>> {
  const socket = parseSocketAddress(address, name);
  const { createClient } = await import("@connectrpc/connect");
  const { createGrpcTransport, Http2SessionManager } = await import("@connectrpc/connect-node");
  const baseUrl = "http://localhost";
  const sessionManager = new Http2SessionManager(baseUrl, undefined, {
    maxSessionMemory: 512,
    createConnection: () => connect(socket),
  });
  return {
    client: createClient(service, createGrpcTransport({ baseUrl, sessionManager })),
    close: () => sessionManager.abort(),
  };
}
