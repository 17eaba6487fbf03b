import { create, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import * as binary from "../encoding/binary.ts";
import { toProtoJson } from "../encoding/proto-json.ts";
import { UserError } from "../encoding/user-error.ts";
import {
  invalidHeight,
  invalidRequest,
  keyNotFound,
  notFound,
  outOfGas,
  unauthorized,
  unknownRequest,
} from "../generated/core/errors.ts";
import { SimulationResponseSchema } from "../generated/cosmos/base/abci/v1beta1/result_pb.ts";
import { PairsSchema } from "../generated/cosmos/store/internal/kv/v1beta1/kv_pb.ts";
import {
  type RequestQuery,
  type ResponseQuery,
  ResponseQuerySchema,
} from "../generated/tendermint/abci/types_pb.ts";
import { OutOfGas } from "../store/gas.ts";
import type { Application } from "./application.ts";
import { ChainError, type ErrorDefinition, QueryError, type StatusName } from "./errors.ts";
import { recordError } from "./evidence.ts";

type Answer = MessageInitShape<typeof ResponseQuerySchema>;

const codeOfStatus: Partial<Record<StatusName, ErrorDefinition>> = {
  NotFound: keyNotFound,
  InvalidArgument: invalidRequest,
  FailedPrecondition: invalidRequest,
  Unauthenticated: unauthorized,
  ResourceExhausted: outOfGas,
};

/** Clients look for gRPC's wording in the log, as the SDK passes it on. */
function fromStatus(status: StatusName, message: string): ChainError {
  return new ChainError(
    codeOfStatus[status] ?? unknownRequest,
    `rpc error: code = ${status} desc = ${message}`,
  );
}

function queryStore(application: Application, request: RequestQuery): Answer {
  const [, , name, kind] = request.path.split("/");
  const state = [...application.chain.states].find((candidate) => candidate.name === name);
  if (!state) throw new ChainError(unknownRequest, `no such store: ${name}`);
  if (kind !== "key" && kind !== "subspace")
    throw new ChainError(unknownRequest, `unexpected query path: /${kind}`);
  if (request.data.length === 0) throw new ChainError(invalidRequest, "the query names no key");
  const context = application.reader.queryContext(request.height);
  const { height } = context.block;
  const key = binary.toBinary(request.data);
  if (kind === "subspace") {
    const entries = context.store(state).iterate({ start: key, end: binary.prefixEnd(key) });
    const pairs = Array.from(entries, ([found, value]) => ({ key: binary.fromBinary(found), value }));
    return { height, key: request.data, value: toBinary(PairsSchema, create(PairsSchema, { pairs })) };
  }
  if (!request.prove) return { height, key: request.data, value: context.store(state).get(key) };
  if (height <= 1n) {
    throw new ChainError(
      invalidRequest,
      "cannot query with proof when height <= 1; please provide a valid height",
    );
  }
  const { value, ops } = application.store.prove(name, key, Number(height));
  return { height, key: request.data, value, proofOps: { ops: [...ops] } };
}

function answer(application: Application, request: RequestQuery): Answer {
  const { path, data } = request;
  if (path.startsWith("/store/")) return queryStore(application, request);
  const height = BigInt(application.store.version);
  if (path === "/app/version") return { height, value: binary.toUtf8(application.options.version) };
  if (path === "/app/simulate") {
    const json = toProtoJson(
      SimulationResponseSchema,
      application.reader.simulate(data),
      application.chain.registry,
    );
    return { height, value: binary.toUtf8(JSON.stringify(json)) };
  }
  if (!application.chain.queries.routes.has(path)) throw new ChainError(unknownRequest, "unknown query path");
  try {
    return application.reader.runQuery(path, data, request.height);
  } catch (error) {
    if (!(error instanceof ChainError) || error.is(invalidHeight) || error.is(notFound)) throw error;
    throw fromStatus(error.definition.status ?? "Unknown", error.message);
  }
}

function refusalOf(error: unknown): ChainError {
  if (error instanceof ChainError) return error;
  if (error instanceof QueryError) return fromStatus(error.status, error.message);
  if (error instanceof OutOfGas) return new ChainError(outOfGas, error.message);
  if (error instanceof UserError) return new ChainError(invalidRequest, error.message);
  throw error;
}

/** Answers ABCI's Query, where every failure is a code and a log. */
export function abciQuery(application: Application, request: RequestQuery): ResponseQuery {
  try {
    return create(ResponseQuerySchema, answer(application, request));
  } catch (error) {
    const { definition, message } = refusalOf(error);
    const { codespace, code } = definition;
    recordError(definition);
    const height = request.height || BigInt(application.store.version);
    return create(ResponseQuerySchema, { codespace, code, log: message, height });
  }
}
