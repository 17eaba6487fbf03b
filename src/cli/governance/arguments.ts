import { parseAmount } from "../../encoding/coins.ts";
import { refuse } from "../arguments.ts";
import { readAddress } from "../session.ts";

export function parsePositiveArgument(text: string, name: string): string {
  return (parseAmount(text) ?? 0n) > 0n ? text : refuse(name, "a whole number from 1 to 2^256 - 1", text);
}

/** Splits `alice:2`. An address has a colon of its own, as in `xrn:1...`, which is left alone. */
export function splitNumber(text: string): [name: string, number?: string] {
  const colon = text.lastIndexOf(":");
  const isAddress = readAddress(text) !== undefined || /^1\d*[a-z][a-z\d]{5,}$/i.test(text.slice(colon + 1));
  return colon < 0 || isAddress ? [text] : [text.slice(0, colon), text.slice(colon + 1)];
}
