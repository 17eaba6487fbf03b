import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { attribute, rawEvent } from "../../app/events.ts";
import type { Address } from "../../encoding/address.ts";
import { invalidEvent } from "../../generated/wasm/errors.ts";
import { contractEvent } from "../../generated/wasm/events.ts";
import {
  type Fields,
  MalformedJson,
  readBytes,
  readFields,
  readList,
  readOptional,
  readText,
  readUint64,
} from "../../vm/json.ts";
import { type ContractMessage, readContractMessage } from "./contract-messages.ts";
import { eventGas, price } from "./gas.ts";
import { trimSpace } from "./text.ts";
import type { Wasm } from "./wasm.ts";

export interface Attribute {
  readonly key: string;
  readonly value: string;
}

export interface CustomEvent {
  readonly type: string;
  readonly attributes: readonly Attribute[];
}

export interface Submessage {
  readonly id: bigint;
  readonly send: ContractMessage;
  readonly isWasm: boolean;
  readonly payload: Uint8Array;
  readonly gasLimit?: bigint;
  readonly repliesOnSuccess: boolean;
  readonly repliesOnError: boolean;
}

/** What a contract asks for at the end of a call. */
export interface Response {
  readonly messages: readonly Submessage[];
  readonly attributes: readonly Attribute[];
  readonly events: readonly CustomEvent[];
  readonly data?: Uint8Array;
}

const maxPayloadBytes = 128 * 1024;

const readAttribute = ({ key, value }: Fields): Attribute => ({ key: readText(key), value: readText(value) });

export function readResponse(wasm: Wasm, json: unknown): Response {
  if (json === undefined || json === null) throw new MalformedJson("it holds no response");
  const { messages, attributes, events, data } = readFields(json);
  return {
    messages: readList(messages, (fields) => readSubmessage(wasm, fields)),
    attributes: readList(attributes, readAttribute),
    events: readList(events, (event) => ({
      type: readText(event.type),
      attributes: readList(event.attributes, readAttribute),
    })),
    data: readOptional(data, readBytes),
  };
}

function readSubmessage(wasm: Wasm, fields: Fields): Submessage {
  const replyOn = readText(fields.reply_on);
  if (!["always", "success", "error", "never"].includes(replyOn))
    throw new MalformedJson("a reply_on is unknown");
  const payload = readBytes(fields.payload);
  if (payload.length > maxPayloadBytes)
    throw new MalformedJson(`a payload is above ${maxPayloadBytes} bytes`);
  return {
    id: readUint64(fields.id),
    send: readContractMessage(wasm, fields.msg),
    isWasm: Boolean(readFields(fields.msg).wasm),
    payload,
    gasLimit: readOptional(fields.gas_limit, readUint64),
    repliesOnSuccess: replyOn === "always" || replyOn === "success",
    repliesOnError: replyOn === "always" || replyOn === "error",
  };
}

export function emitEvents(context: Context, contract: Address, { attributes, events }: Response): void {
  context.gas.consume(eventGas(attributes, events, price.customEvent), "Custom contract event attributes");
  const emit = (type: string, list: readonly Attribute[]): void => {
    const source = attribute(contractEvent.attributes[0], context.bech32(contract));
    context.events.push(rawEvent(type, [source, ...list.map(checkAttribute)]));
  };
  if (attributes.length > 0) emit(contractEvent.type, attributes);
  for (const event of events) {
    const type = trimSpace(event.type);
    if (Buffer.byteLength(type) < 3) throw new ChainError(invalidEvent, `Event type too short: '${type}'`);
    emit(`${contractEvent.type}-${type}`, event.attributes);
  }
}

function checkAttribute(given: Attribute): ReturnType<typeof attribute> {
  const key = trimSpace(given.key);
  if (key === "") throw new ChainError(invalidEvent, `Empty attribute key. Value: ${given.value}`);
  if (key.startsWith("_"))
    throw new ChainError(invalidEvent, `Attribute key starts with reserved prefix _: '${key}'`);
  return attribute(key, trimSpace(given.value));
}
