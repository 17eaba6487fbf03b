import { once } from "node:events";
import { lstatSync, rmSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Server } from "node:net";
import { messageOf, UserError } from "./user-error.ts";

export type SocketAddress = { readonly host: string; readonly port: number } | { readonly path: string };

/** Reads `tcp://host:port`, `host:port` or `unix://path`. `name` is the setting or flag that gave it. */
export function parseSocketAddress(address: string, name: string): SocketAddress {
  if (/^unix:\/\/./.test(address)) return { path: address.slice("unix://".length) };
  const match = /^(?:tcp:\/\/|http:\/\/)?(\[[^\]]+\]|[^:/\s]*):(\d{1,5})\/?$/.exec(address);
  if (!match || Number(match[2]) > 65535) {
    throw new UserError(`${name}: "${address}" is not an address such as tcp://127.0.0.1:26657`);
  }
  return { host: match[1].replace(/^\[|\]$/g, "") || "127.0.0.1", port: Number(match[2]) };
}

const reasons: Record<string, string> = {
  EADDRINUSE: "the port is already in use; stop what uses it or choose another",
  EADDRNOTAVAIL: "this machine has no such address",
  EACCES: "permission denied",
};

/** A server that was killed leaves its socket's file behind, which would keep the next from starting. */
async function removeIfAbandoned(path: string): Promise<void> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return;
  const code = await new Promise((resolve) => {
    const probe = connect(path, () => resolve(void probe.destroy()));
    probe.on("error", (error: NodeJS.ErrnoException) => resolve(error.code));
  });
  if (code === "ECONNREFUSED") rmSync(path, { force: true });
}

/** Starts a server, and gives the `host:port` or `unix://path` on which this machine reaches it. */
export async function listen(server: Server, address: string, name: string): Promise<string> {
  const socket = parseSocketAddress(address, name);
  if ("path" in socket) await removeIfAbandoned(socket.path);
  await new Promise<void>((resolve, reject) => {
    const refuse = (error: NodeJS.ErrnoException): void =>
      reject(
        new UserError(
          `${name}: cannot listen on ${address}: ${reasons[error.code ?? ""] ?? messageOf(error)}`,
        ),
      );
    server.once("error", refuse).listen(socket, () => {
      server.off("error", refuse);
      resolve();
    });
  });
  const bound = server.address();
  if (typeof bound === "string" || bound === null) return address;
  const host = ["0.0.0.0", "::"].includes(bound.address) ? "127.0.0.1" : bound.address;
  return `${host.includes(":") ? `[${host}]` : host}:${bound.port}`;
}

/** Ports on loopback that were free a moment ago, for programs that cannot pick their own. */
export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}
