import { setImmediate as nextTurn } from "node:timers/promises";
import {
  create,
  type DescMethod,
  type DescService,
  fromBinary,
  type Message,
  type Registry,
  toBinary,
} from "@bufbuild/protobuf";
import { ChainError, QueryError, statusNames } from "../app/errors.ts";
import { recordError, recordRpc } from "../app/evidence.ts";
import { pathOf } from "../app/service.ts";
import { isTurnOver, mostRequests, tooManyRequests } from "../encoding/turns.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { invalidRequest } from "../generated/core/errors.ts";
import { Query as AuthQuery } from "../generated/cosmos/auth/v1beta1/query_pb.ts";
import type { Metrics } from "./metrics.ts";
import type { ApiNode } from "./node.ts";
import { parseInt64 } from "./rest/request.ts";
import { nodeService } from "./services/node.ts";
import { tendermintService } from "./services/tendermint.ts";
import { txService } from "./services/tx.ts";
import { heightHeader } from "./settings.ts";

export interface Status {
  readonly code: number;
  readonly message: string;
}

/** The gRPC status for a failed query. */
export function statusOf(error: unknown): Status {
  if (error instanceof QueryError) return error;
  if (error instanceof ChainError) {
    const { codespace, code, description, status = "Unknown" } = error.definition;
    recordError(error.definition);
    const message = `codespace ${codespace} code ${code}: ${description}${error.detail && `: ${error.detail}`}`;
    return { code: statusNames.indexOf(status), message };
  }
  return new QueryError(error instanceof UserError ? "InvalidArgument" : "Unknown", messageOf(error));
}

function parseHeight(text: string | null | undefined): bigint {
  let height: bigint;
  try {
    height = parseInt64(text ?? "0");
  } catch (error) {
    const problem = `invalid height header "${heightHeader}": ${messageOf(error)}`;
    throw new ChainError(invalidRequest, `Baseapp.RegisterGRPCServer: ${problem}`);
  }
  if (height < 0n)
    throw new ChainError(invalidRequest, "cannot query with height < 0; please provide a valid height");
  return height;
}

/** What gRPC and REST share: the application's queries, and the services about the node itself. */
export interface Gateway {
  readonly services: readonly DescService[];
  readonly registry: Registry;
  invoke(
    method: DescMethod,
    request: Message,
    height: string | null | undefined,
    protocol: "grpc" | "rest",
  ): Promise<{ response: Message; height: bigint }>;
}

export function createGateway(node: ApiNode, metrics: Metrics): Gateway {
  const own = [txService(node), nodeService(node), tendermintService(node)];
  const handlers = new Map(own.flatMap(({ handlers }) => handlers));
  let requests = 0;

  function query(method: DescMethod, request: Message, height: bigint) {
    const answer = node.query(pathOf(method), toBinary(method.input, request), height);
    return { response: fromBinary(method.output, answer.value), height: answer.height };
  }

  async function run(method: DescMethod, request: Message, wanted: bigint) {
    const handle = handlers.get(method);
    if (!handle) return query(method, request, wanted);
    // This also checks the height, and tells which one is the latest.
    const prefixMethod = AuthQuery.method.bech32Prefix;
    const { value, height } = node.query(pathOf(prefixMethod), new Uint8Array(), wanted);
    const prefix = fromBinary(prefixMethod.output, value).bech32Prefix;
    recordRpc(pathOf(method));
    return { response: create(method.output, await handle(request, { height, prefix })), height };
  }

  return {
    services: [...new Set([...node.services, ...own.map(({ service }) => service)])],
    registry: node.registry,
    async invoke(method, request, height, protocol) {
      const finish = metrics.startRequest(protocol, pathOf(method));
      try {
        if (++requests > mostRequests) throw new QueryError("ResourceExhausted", tooManyRequests);
        while (isTurnOver()) await nextTurn();
        const answer = await run(method, request, parseHeight(height));
        finish("OK");
        return answer;
      } catch (error) {
        finish(statusNames[statusOf(error).code]);
        throw error;
      } finally {
        requests--;
      }
    },
  };
}
