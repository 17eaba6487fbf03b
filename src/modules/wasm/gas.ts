import type { Context } from "../../app/context.ts";
import { OutOfGas } from "../../store/gas.ts";
import type { Attribute, CustomEvent } from "./response.ts";

export const price = {
  compileByte: 3,
  hundredGzipBytes: 15,
  instance: 60_000,
  warmInstance: 2000,
  pin: 500_000,
  attribute: 10,
  freeAttributeBytes: 100,
  customEvent: 20,
  anyMessage: 5,
} as const;

/** Unlike any other charge, this one fails when it leaves exactly nothing. */
export function chargeRuntime(context: Context, gas: number): void {
  context.gas.consume(gas, "wasm contract");
  if (context.gas.remaining === 0) throw new OutOfGas(context.gas, "Wasm engine function execution");
}

/** The price of a set of attributes and events. `perEvent` is charged beside each event's type. */
export function eventGas(
  attributes: readonly Attribute[],
  events: readonly CustomEvent[],
  perEvent: number,
): number {
  let gas = 0;
  let bytes = 0;
  const count = (list: readonly Attribute[]): void => {
    gas += price.attribute * list.length;
    for (const { key, value } of list) bytes += Buffer.byteLength(key) + Buffer.byteLength(value);
  };
  count(attributes);
  for (const event of events) {
    gas += perEvent + Buffer.byteLength(event.type);
    count(event.attributes);
  }
  return gas + Math.max(0, bytes - price.freeAttributeBytes);
}
