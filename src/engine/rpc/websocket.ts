// The RPC over a WebSocket, with subscriptions. Loaded at the first upgrade.
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { type Condition, parseQuery } from "../query.ts";
import { Refusal } from "../refusal.ts";
import { type Caller, failure, type RequestId } from "./dispatcher.ts";
import { method, type RpcMethod, required } from "./method.ts";
import { Notice, noticesOf } from "./notices.ts";
import { whyForeign } from "./origins.ts";
import { RpcError, serverError } from "./rpc-error.ts";
import type { RpcServerOptions } from "./server.ts";

/** A client that has this many bytes still to read when more is due to it is cut off. */
const mostUnreadBytes = 32 * 1024 * 1024;
/** Pings keep proxies from closing a quiet connection. */
const pingInterval = 27_000;

interface Subscription {
  readonly id: RequestId;
  readonly conditions: readonly Condition[];
  /** The start of each of its messages. */
  readonly head: string;
}

export class WebSockets {
  private readonly options: RpcServerOptions;
  private readonly server: WebSocketServer;
  private readonly subscribers = new Map<WebSocket, Map<string, Subscription>>();
  private readonly pings: NodeJS.Timeout;

  constructor(options: RpcServerOptions) {
    this.options = options;
    this.server = new WebSocketServer({
      noServer: true,
      path: "/websocket",
      maxPayload: options.settings.max_body_bytes,
    });
    this.pings = setInterval(() => {
      for (const socket of this.server.clients) socket.ping();
    }, pingInterval).unref();
    options.producer.blockListeners.add((committed) => this.publish(noticesOf(committed)));
    options.producer.revertListeners.add((height) =>
      this.publish([new Notice("Revert", () => ({ height: `${height}` }))]),
    );
  }

  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    const { settings, dispatcher } = this.options;
    this.server.handleUpgrade(request, stream, head, (socket) => {
      const caller: Caller = {
        distrust: () => whyForeign(request, settings.cors_allowed_origins),
        ownMethod: (name, id) => this.subscriptionMethod(socket, name, id),
      };
      socket.on("error", () => socket.terminate()).on("close", () => this.subscribers.delete(socket));
      socket.on("message", async (message) => {
        const answer = await dispatcher.answerText(message.toString(), caller);
        if (answer !== undefined && this.keepsUp(socket)) socket.send(answer);
      });
    });
  }

  close(): void {
    clearInterval(this.pings);
    for (const socket of this.server.clients) socket.terminate();
    this.server.close();
  }

  private subscriptionMethod(socket: WebSocket, name: string, id: RequestId): RpcMethod | undefined {
    if (name === "subscribe")
      return method({ query: "text" }, ({ query }) => this.subscribe(socket, id, required(query, "query")));
    if (name === "unsubscribe")
      return method({ query: "text" }, ({ query }) => this.unsubscribe(socket, required(query, "query")));
    return name === "unsubscribe_all" ? method({}, () => this.unsubscribe(socket)) : undefined;
  }

  private subscribe(socket: WebSocket, id: RequestId, query: string): object {
    const { max_subscription_clients, max_subscriptions_per_client } = this.options.settings;
    const own = this.subscribers.get(socket) ?? new Map<string, Subscription>();
    if (own.size === 0 && this.subscribers.size >= max_subscription_clients) {
      throw new Refusal(`max_subscription_clients ${max_subscription_clients} reached`);
    }
    if (own.size >= max_subscriptions_per_client)
      throw new Refusal(`max_subscriptions_per_client ${max_subscriptions_per_client} reached`);
    if (own.has(query)) throw new Refusal("already subscribed");
    const head = `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":{"query":${JSON.stringify(query)},`;
    this.subscribers.set(socket, own.set(query, { id, conditions: parseQuery(query), head }));
    return {};
  }

  /** Ends one subscription, or all. */
  private unsubscribe(socket: WebSocket, query?: string): object {
    const own = this.subscribers.get(socket);
    if (!own || (query !== undefined && !own.delete(query))) throw new Refusal("subscription not found");
    if (query === undefined || own.size === 0) this.subscribers.delete(socket);
    return {};
  }

  private keepsUp(socket: WebSocket): boolean {
    if (socket.readyState !== socket.OPEN) return false;
    if (socket.bufferedAmount <= mostUnreadBytes) return true;
    const error = new RpcError(serverError, "subscription was canceled (reason: slow client)");
    for (const { id } of this.subscribers.get(socket)?.values() ?? []) socket.send(failure(id, error));
    this.subscribers.delete(socket);
    // If the client does not read as far as this, `ws` drops the connection after 30 seconds.
    socket.close(1008, "slow client");
    this.options.producer.chain.logger.warn("closed the connection of a slow WebSocket client");
    return false;
  }

  private publish(notices: Iterable<Notice>): void {
    if (this.subscribers.size === 0) return;
    for (const notice of notices) {
      for (const [socket, own] of this.subscribers) {
        for (const { conditions, head } of own.values()) {
          if (!notice.meets(conditions) || !this.keepsUp(socket)) continue;
          // Two fragments of one message, so that all subscribers share the memory of the long one.
          socket.send(head, { fin: false });
          socket.send(notice.tail, { binary: false });
        }
      }
    }
  }
}
