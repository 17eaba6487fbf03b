import { getOption, type Registry } from "@bufbuild/protobuf";
import { encodeMessage } from "../encoding/encode-message.ts";
import { checkProtobuf, decodeChecked } from "../encoding/strict-protobuf.ts";
import { messageOf } from "../encoding/user-error.ts";
import { unauthorized, unknownRequest } from "../generated/core/errors.ts";
import { module_query_safe } from "../generated/cosmos/query/v1/query_pb.ts";
import type { Context } from "./context.ts";
import { ChainError, QueryError } from "./errors.ts";
import { recordRpc } from "./evidence.ts";
import type { Implementation, Route } from "./service.ts";

/** Takes each query to its handler, by its gRPC path. */
export class QueryRouter {
  readonly #routes = new Map<string, Route>();

  constructor(private readonly registry: Registry) {}

  get routes(): ReadonlyMap<string, Route> {
    return this.#routes;
  }

  add({ routes }: Pick<Implementation, "routes">): void {
    for (const route of routes) {
      if (this.#routes.has(route.path)) throw new Error(`${route.path} has two handlers`);
      this.#routes.set(route.path, route);
    }
  }

  run(context: Context, path: string, bytes: Uint8Array): Uint8Array {
    const route = this.#routes.get(path);
    if (!route) throw new ChainError(unknownRequest, `unknown query path ${path.slice(0, 256)}`);
    const { input, output } = route.method;
    let request: ReturnType<typeof decodeChecked>;
    try {
      checkProtobuf(input, bytes, { registry: this.registry, tolerate: "all" });
      request = decodeChecked(input, bytes);
    } catch (error) {
      throw new QueryError("InvalidArgument", messageOf(error));
    }
    recordRpc(path);
    return encodeMessage(output, route.handle(context, request));
  }

  /** For the state machine, which may only ask what every node answers alike. Writes are dropped. */
  runSafe(context: Context, path: string, bytes: Uint8Array): Uint8Array {
    const route = this.#routes.get(path);
    if (route && !getOption(route.method, module_query_safe)) {
      throw new ChainError(unauthorized, `${path} is not module_query_safe`);
    }
    return this.run(context.branch().context, path, bytes);
  }
}
