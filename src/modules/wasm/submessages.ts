import { create } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Event } from "../../app/events.ts";
import type { Address } from "../../encoding/address.ts";
import { textToBinary } from "../../encoding/binary.ts";
import { outOfGas } from "../../generated/core/errors.ts";
import { callsTooDeep, executeFailed } from "../../generated/wasm/errors.ts";
import { replyEvent } from "../../generated/wasm/events.ts";
import type { Packed } from "../../generated/wasm/keeper.ts";
import { GasMeter, OutOfGas } from "../../store/gas.ts";
import { encodeJson } from "../../vm/json.ts";
import { emitWithoutMessages } from "./accounts.ts";
import { programOf, requireCode } from "./codes.ts";
import { redact, wrapped } from "./errors.ts";
import { eventGas, price } from "./gas.ts";
import { type CustomEvent, emitEvents, type Response, readResponse, type Submessage } from "./response.ts";
import { callContract, readResult, requireContract } from "./runtime.ts";
import type { Wasm } from "./wasm.ts";

const maxCallDepth = 100;

type Result = { readonly error: string } | { readonly events: CustomEvent[]; readonly responses: Packed[] };

/** Emits a response's events and runs its messages. Returns its data, or what a reply put in its place. */
export function handleResponse(
  wasm: Wasm,
  context: Context,
  contract: Address,
  response: Response,
): Uint8Array | undefined {
  emitEvents(context, contract, response);
  if (wasm.nesting.calls === maxCallDepth) throw new ChainError(callsTooDeep);
  let { data } = response;
  wasm.nesting.calls++;
  try {
    for (const message of response.messages) {
      const result = runSubmessage(wasm, context, contract, message);
      if ("error" in result || message.repliesOnSuccess)
        data = reply(wasm, context, contract, message, result) ?? data;
    }
  } finally {
    wasm.nesting.calls--;
  }
  return data;
}

function runSubmessage(wasm: Wasm, context: Context, contract: Address, message: Submessage): Result {
  // Without a reply on error, a failure undoes the whole call anyway, and a branch would be wasted.
  const branch = message.repliesOnError ? context.branch() : undefined;
  const inner = branch?.context ?? context.with({ events: [] });
  try {
    const responses = context.traced("submessage", `id ${message.id}`, () =>
      send(wasm, inner, contract, message),
    );
    branch?.write();
    const events = emitWithoutMessages(context, inner.events);
    return { responses, events: message.isWasm ? events.map(sortAttributes) : [] };
  } catch (error) {
    if (error instanceof ChainError && message.repliesOnError) return { error: redact(error) };
    throw error;
  }
}

function send(wasm: Wasm, context: Context, contract: Address, message: Submessage): Packed[] {
  const { gasLimit } = message;
  const meter =
    gasLimit !== undefined && gasLimit < context.gas.remaining ? new GasMeter(Number(gasLimit)) : undefined;
  const inner = meter ? context.with({ gas: meter }) : context;
  try {
    const outcome = readResult(() => message.send(inner, contract));
    if ("response" in outcome) return [outcome.response];
    const responses: Packed[] = [];
    for (const packed of outcome) {
      responses.push(wasm.environment.dispatcher.dispatch(inner, create(AnySchema, packed), contract));
    }
    return responses;
  } catch (error) {
    if (!meter || !(error instanceof OutOfGas)) throw error;
    meter.consumed = meter.limit;
    throw new ChainError(outOfGas, "SubMsg hit gas limit");
  } finally {
    if (meter) context.gas.consume(meter.consumed, "From limited Sub-Message");
  }
}

/** In place, as on wasmd, so that the transaction's own events change too. */
function sortAttributes({ type, attributes }: Event): CustomEvent {
  attributes.sort((left, right) => {
    if (left.key === right.key) return 0;
    return textToBinary(left.key) < textToBinary(right.key) ? -1 : 1;
  });
  return { type, attributes };
}

function reply(
  wasm: Wasm,
  context: Context,
  contract: Address,
  { id, payload }: Submessage,
  result: Result,
): Uint8Array | undefined {
  try {
    const code = requireCode(context, requireContract(context, contract).codeId);
    const events = "error" in result ? [] : result.events;
    context.gas.consume(price.warmInstance + eventGas([], events, 0), "Loading CosmWasm module: reply");
    const json = { gas_used: 0, id, result: resultJson(result), payload: unlessEmpty(payload) };
    const response = callContract(wasm, context, {
      contract,
      program: programOf(context, code),
      entryPoint: "reply",
      parameters: [encodeJson(json)],
      failure: executeFailed,
      read: (ok) => readResponse(wasm, ok),
    });
    context.emit(replyEvent, { _contract_address: context.bech32(contract) });
    return handleResponse(wasm, context, contract, response);
  } catch (error) {
    throw wrapped(error, "reply");
  }
}

const unlessEmpty = (bytes?: Uint8Array): Uint8Array | undefined => (bytes?.length ? bytes : undefined);

function resultJson(result: Result): object {
  if ("error" in result) return result;
  return {
    ok: {
      events: result.events.map(({ type, attributes }) => ({
        type,
        attributes: attributes.map(({ key, value }) => ({ key, value })),
      })),
      data: unlessEmpty(result.responses[0]?.value),
      msg_responses: result.responses.map(({ typeUrl, value }) => ({ type_url: typeUrl, value })),
    },
  };
}
