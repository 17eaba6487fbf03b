import type { Context } from "../../app/context.ts";
import { ChainError, type ErrorDefinition } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { toBase64, toUtf8 } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { CodeInfo, ContractInfo } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { inactiveContract, vmError } from "../../generated/wasm/errors.ts";
import { OutOfGas } from "../../store/gas.ts";
import { Trap } from "../../vm/errors.ts";
import { gasMultiplier, type Host } from "../../vm/host.ts";
import { MalformedJson, parseJson, quote, readFields, readText } from "../../vm/json.ts";
import type { Program } from "../../vm/program.ts";
import { run } from "../../vm/run.ts";
import { programOf, requireCode } from "./codes.ts";
import { answerQuery, labelOf } from "./contract-queries.ts";
import { ContractError, Missing } from "./errors.ts";
import { chargeRuntime, price } from "./gas.ts";
import { contracts, inactive, pinned, storageOf } from "./state.ts";
import { transactionIndex, wasCalledBefore } from "./transaction.ts";
import type { Wasm } from "./wasm.ts";

export interface ContractCall<Value> {
  readonly contract: Address;
  readonly program: Program;
  readonly entryPoint: string;
  /** Those that follow the environment. */
  readonly parameters: readonly Uint8Array[];
  /** The code for an error that the contract returns. */
  readonly failure: ErrorDefinition;
  /** Reads what the result holds under `ok`. */
  read(json: unknown): Value;
}

export function requireContract(context: Context, contract: Address): Readonly<ContractInfo> {
  const info = contracts.get(context, contract);
  if (!info) throw Missing.contract(context.bech32(contract));
  return info;
}

export function requireActive(context: Context, contract: Address): void {
  if (inactive.has(context.unmetered(), contract))
    throw new ChainError(inactiveContract, context.bech32(contract));
}

/** Charges for starting a call of some code, and returns its program. */
export function load(context: Context, codeId: bigint, code: CodeInfo): Program {
  const isPinned = pinned.has(context, codeId);
  const isWarm = isPinned || wasCalledBefore(context, code.codeHash);
  context.gas.consume(isWarm ? price.warmInstance : price.instance, "Loading CosmWasm module");
  return programOf(context, code, isPinned);
}

export function loadContract(context: Context, contract: Address): Program {
  const { codeId } = requireContract(context, contract);
  return load(context, codeId, requireCode(context, codeId));
}

/** Runs an entry point, charges its gas and reads its result. */
export function callContract<Value>(wasm: Wasm, context: Context, call: ContractCall<Value>): Value {
  const { tracer } = context.scope;
  if (!tracer) return callUntraced(wasm, context, call);
  const message = call.parameters[call.entryPoint === "migrate" ? 0 : call.parameters.length - 1];
  const label = `${context.bech32(call.contract)} ${labelOf(message)}`;
  return context.traced(call.entryPoint, label, () => callUntraced(wasm, context, call));
}

function callUntraced<Value>(wasm: Wasm, context: Context, call: ContractCall<Value>): Value {
  const gasLimit = context.gas.remaining * gasMultiplier;
  const outcome = run(call.program, {
    entryPoint: call.entryPoint,
    parameters: [environmentOf(context, call.contract), ...call.parameters],
    gasLimit,
    host: hostOf(wasm, context, call.contract),
    depth: Math.max(context.depth, wasm.nesting.calls),
  });
  const resultGas = "result" in outcome ? outcome.result.length * gasMultiplier : 0;
  const canPayForResult = outcome.gasUsed + resultGas <= gasLimit;
  chargeRuntime(context, Math.floor((outcome.gasUsed + (canPayForResult ? resultGas : 0)) / gasMultiplier));
  if ("error" in outcome) {
    const { error } = outcome;
    throw error instanceof Trap || error instanceof OutOfGas ? new ChainError(vmError, error.message) : error;
  }
  if (!canPayForResult) {
    throw new ChainError(vmError, `insufficient gas left to read a result of ${outcome.result.length} bytes`);
  }
  return readResult(() => {
    const { ok, error } = readFields(parseJson(outcome.result));
    if (readText(error) !== "") throw new ContractError(call.failure, readText(error));
    return call.read(ok);
  });
}

export function readResult<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof MalformedJson)) throw error;
    throw new ChainError(vmError, `cannot read the contract's result: ${error.message}`);
  }
}

function environmentOf(context: Context, contract: Address): Uint8Array {
  const { height, time, chainId } = context.block;
  const index = transactionIndex(context);
  const transaction =
    context.transaction && index !== undefined
      ? `{"index":${index},"hash":"${toBase64(context.transaction.hash)}"}`
      : "null";
  return toUtf8(
    `{"block":{"height":${height},"time":"${time}","chain_id":${quote(chainId)}},` +
      `"transaction":${transaction},"contract":{"address":${quote(context.bech32(contract))}}}`,
  );
}

function hostOf(wasm: Wasm, context: Context, contract: Address): Host {
  const { addresses, tracer, checkDeadline } = context.scope;
  return {
    storage: storageOf(context, contract),
    gasConsumed: () => context.gas.consumed,
    decodeAddress(text) {
      try {
        return addresses.parse(text);
      } catch (error) {
        if (error instanceof UserError) return error;
        throw error;
      }
    },
    checkAddress: ({ length }) => (length === 0 ? "addresses cannot be empty: unknown address" : undefined),
    encodeAddress: (address) => addresses.format(address as Address),
    query: (request, gasLimit) => answerQuery(wasm, context, contract, request, gasLimit),
    debug: tracer && ((text) => tracer.note(text)),
    pulse: checkDeadline,
  };
}
