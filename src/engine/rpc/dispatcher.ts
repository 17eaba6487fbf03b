// JSON-RPC 2.0, whatever carries it.
import { setImmediate as nextTurn } from "node:timers/promises";
import { isTurnOver, mostRequests, tooManyRequests } from "../../encoding/turns.ts";
import { HostFault } from "../../store/types.ts";
import { type RpcMethod, type RpcMethods, readParameters } from "./method.ts";
import { invalidRequest, methodNotFound, parseError, RpcError, serverError } from "./rpc-error.ts";

/** Once a batch's answers are this long, its remaining calls are refused. */
const mostAnswerLength = 100_000_000;

export type RequestId = string | number | null;

export interface Caller {
  /** Why guarded methods are refused to this caller, if they are. */
  distrust?(): string | undefined;
  /** The methods that exist only on this caller's connection. */
  ownMethod?(name: string, id: RequestId): RpcMethod | undefined;
}

export const failure = (id: RequestId, error: unknown): string =>
  JSON.stringify({ jsonrpc: "2.0", id, error: RpcError.from(error) });

function overloaded(request: unknown, reason: string): string {
  const { id = null } = (request ?? {}) as { id?: RequestId };
  return failure(typeof id === "object" ? null : id, new RpcError(serverError, reason));
}

export class Dispatcher {
  readonly methods: RpcMethods;
  private readonly largestBatch: number;
  private readonly onFatal: (error: unknown) => void;
  private requests = 0;

  constructor(methods: RpcMethods, largestBatch: number, onFatal: (error: unknown) => void) {
    this.methods = methods;
    this.largestBatch = largestBatch || Infinity;
    this.onFatal = onFatal;
  }

  find(name: unknown): RpcMethod | undefined {
    return typeof name === "string" && Object.hasOwn(this.methods, name) ? this.methods[name] : undefined;
  }

  /** Runs one method. It rejects with an RpcError alone. */
  async call(name: string, parameters: unknown, caller: Caller = {}, id: RequestId = null): Promise<unknown> {
    try {
      const found = this.find(name) ?? caller.ownMethod?.(name, id);
      if (!found) throw new RpcError(methodNotFound, whyMissing(name));
      const reason = found.guarded && caller.distrust?.();
      if (reason) throw new RpcError(invalidRequest, reason);
      return await found.run(readParameters(found, parameters) as never);
    } catch (error) {
      if (error instanceof HostFault) this.onFatal(error);
      throw RpcError.from(error);
    }
  }

  /** The answer to one request. A notification, which has no id, is ignored as in CometBFT. */
  private async answerOne(request: unknown, caller: Caller): Promise<string | undefined> {
    const { id, method, params } = (request ?? {}) as Record<string, unknown>;
    const validId = typeof id === "string" || typeof id === "number";
    if (typeof method !== "string" || (!validId && id !== undefined && id !== null)) {
      return failure(
        validId ? id : null,
        new RpcError(invalidRequest, "a request needs a method, and a text or number as its id"),
      );
    }
    if (!validId) return undefined;
    // Broadcasts are bounded by the mempool instead, and must keep their order.
    if (!this.find(method)?.concurrent) while (isTurnOver()) await nextTurn();
    try {
      return JSON.stringify({ jsonrpc: "2.0", id, result: await this.call(method, params, caller, id) });
    } catch (error) {
      return failure(id, error);
    }
  }

  private async answerBatch(requests: readonly unknown[], caller: Caller): Promise<string | undefined> {
    if (requests.length === 0 || requests.length > this.largestBatch) {
      const reason = `a batch holds from 1 to ${this.largestBatch} requests (rpc.max_request_batch_size), not ${requests.length}`;
      return failure(null, new RpcError(invalidRequest, reason));
    }
    const answers: (string | undefined | Promise<string | undefined>)[] = [];
    let length = 0;
    for (const request of requests) {
      if (length > mostAnswerLength) {
        answers.push(overloaded(request, `the batch's answers exceed ${mostAnswerLength} bytes`));
      } else if (this.find((request as { method?: unknown } | null)?.method)?.concurrent) {
        answers.push(this.answerOne(request, caller));
      } else {
        const answer = await this.answerOne(request, caller);
        answers.push(answer);
        length += answer?.length ?? 0;
      }
    }
    const given = (await Promise.all(answers)).filter((answer) => answer !== undefined);
    return given.length === 0 ? undefined : `[${given.join(",")}]`;
  }

  /** The answer to a request or a batch, as parsed JSON. */
  async answer(message: unknown, caller: Caller): Promise<string | undefined> {
    if (this.requests >= mostRequests) {
      return overloaded(message, tooManyRequests);
    }
    this.requests++;
    try {
      return await (Array.isArray(message)
        ? this.answerBatch(message, caller)
        : this.answerOne(message, caller));
    } finally {
      this.requests--;
    }
  }

  async answerText(text: string, caller: Caller): Promise<string | undefined> {
    let message: unknown;
    try {
      message = JSON.parse(text);
    } catch {
      return failure(null, new RpcError(parseError, "the request is not valid JSON"));
    }
    return this.answer(message, caller);
  }
}

function whyMissing(name: string): string {
  if (name.startsWith("dev_"))
    return "there is no such method; the development controls exist on `weft dev` only";
  if (/^(un)?subscribe(_all)?$/.test(name)) return "subscriptions need a WebSocket connection to /websocket";
  return `there is no method ${JSON.stringify(name.slice(0, 100))}`;
}
