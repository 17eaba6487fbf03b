import { fromBinary as decode, getOption } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError, QueryError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { fromUtf8 } from "../../encoding/binary.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { uncoded } from "../../generated/core/errors.ts";
import { module_query_safe } from "../../generated/cosmos/query/v1/query_pb.ts";
import { GasMeter } from "../../store/gas.ts";
import {
  encodeJson,
  type Fields,
  MalformedJson,
  parseJson,
  readBytes,
  readFields,
  readText,
  readVariant,
} from "../../vm/json.ts";
import { bankAnswers } from "./bank-answers.ts";
import { Missing, redact } from "./errors.ts";
import type { Wasm } from "./wasm.ts";
import { wasmAnswers } from "./wasm-answers.ts";

/** Answers one kind of query, with bytes or with a value to write as JSON. */
export type Answer = (context: Context, body: Fields, wasm: Wasm) => unknown;

class Unsupported extends Error {}

const stakingAnswers: Record<string, Answer> = {
  bonded_denom: (context) => ({ denom: context.scope.denom }),
  all_validators: () => ({ validators: [] }),
  validator: () => ({ validator: null }),
  all_delegations: aboutDelegator("delegator", () => ({ delegations: [] })),
  delegation: aboutDelegator("delegator", () => ({})),
};

const distributionAnswers: Record<string, Answer> = {
  delegator_withdraw_address: aboutDelegator("delegator_address", (address) => ({
    withdraw_address: address,
  })),
  delegation_rewards: aboutDelegator("delegator_address", () => ({ rewards: [] })),
  delegation_total_rewards: aboutDelegator("delegator_address", () => ({ rewards: [], total: [] })),
  delegator_validators: aboutDelegator("delegator_address", () => ({ validators: [] })),
};

function aboutDelegator(field: string, answer: (address: string) => object): Answer {
  return (context, body) => answer(context.bech32(context.address(readText(body[field]), field)));
}

function routed(format: "protobuf" | "json"): Answer {
  return (context, body, { environment: { registry, dispatcher } }) => {
    const path = readText(body.path);
    const [, service = "", name] = /^\/([^/]+)\/([^/]+)$/.exec(path) ?? [];
    const method = registry.getService(service)?.methods.find((candidate) => candidate.name === name);
    if (!method || !getOption(method, module_query_safe)) {
      throw new Unsupported(`'${path}' path is not allowed from the contract`);
    }
    const response = dispatcher.query(context, path, readBytes(body.data));
    return format === "json"
      ? toProtoJson(method.output, decode(method.output, response), registry)
      : response;
  };
}

/** The tables are looked up late, because answering a smart query leads back to this file. */
const oneOf =
  (name: string, answers: () => Record<string, Answer>): Answer =>
  (context, json, wasm) => {
    const variant = readVariant(json, answers());
    if (!variant) throw new Unsupported(`unknown ${name} variant`);
    return variant[0](context, readFields(variant[1]), wasm);
  };

const builtIn: Record<string, Answer> = {
  bank: oneOf("BankQuery", () => bankAnswers),
  staking: oneOf("Staking", () => stakingAnswers),
  stargate: routed("json"),
  grpc: routed("protobuf"),
  wasm: oneOf("WasmQuery", () => wasmAnswers),
  distribution: oneOf("distribution query", () => distributionAnswers),
};

function answer(wasm: Wasm, context: Context, contract: Address, request: unknown): unknown {
  const known = readVariant(request, builtIn);
  if (known) return known[0](context, readFields(known[1]), wasm);
  const extension = readVariant(request, wasm.extensions.queries);
  const result = extension?.[0](context, contract, extension[1]);
  if (result === undefined) throw new Unsupported(Object.keys(readFields(request)).join());
  return result;
}

/** How a message shows in a trace. */
export const labelOf = (message: Uint8Array): string => fromUtf8(message.subarray(0, 400));

/** Answers `query_chain`: a system error, or else the query's own result or error. */
export function answerQuery(
  wasm: Wasm,
  context: Context,
  contract: Address,
  request: Uint8Array,
  gasLimit: number,
): Uint8Array {
  const meter = new GasMeter(gasLimit);
  const inner = context.branch(meter).context;
  try {
    const result = inner.traced("chain query", labelOf(request), () =>
      answer(wasm, inner, contract, parseJson(request)),
    );
    return encodeJson({ ok: { ok: result instanceof Uint8Array ? result : encodeJson(result) } });
  } catch (error) {
    return encodeJson(failureJson(error, request));
  } finally {
    context.gas.consume(meter.consumed, "contract sub-query");
  }
}

function failureJson(error: unknown, request: Uint8Array): object {
  if (error instanceof MalformedJson)
    return { error: { invalid_request: { error: error.message, request } } };
  if (error instanceof Unsupported) return { error: { unsupported_request: { kind: error.message } } };
  if (error instanceof Missing) return { error: error.systemError };
  if (error instanceof ChainError) return { ok: { error: redact(error) } };
  if (error instanceof QueryError) return { ok: { error: redact(new ChainError(uncoded)) } };
  throw error;
}
