import type { JsonValue } from "@bufbuild/protobuf";
import { parseBase64, parseHex } from "../encoding/binary.ts";
import { coinsToWire, parseCoins, type WireCoin } from "../encoding/coins.ts";
import { parseJson } from "../encoding/json-text.ts";
import { readTextFile } from "../encoding/text-file.ts";
import { parseDuration } from "../encoding/time-text.ts";
import { UserError } from "../encoding/user-error.ts";

// Each parser takes the argument's name, such as "amount" or "--fees", for its errors.

/** An argument as an error may repeat it: never a mnemonic or a private key given in the wrong place. */
export function shown(text: string): string {
  if (/^\s*(\p{L}+\s+){11,}\p{L}+\s*$/u.test(text) || /^(0x)?[0-9a-f]{64}$/i.test(text))
    return "the value given";
  return JSON.stringify(text.length > 100 ? `${text.slice(0, 97)}...` : text);
}

export function refuse(name: string, form: string, text: string): never {
  throw new UserError(`${name}: expected ${form}, got ${shown(text)}`);
}

/** Puts the argument's name in front of a mistake that `read` reports. */
export function naming<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${name}: ${error.message}`) : error;
  }
}

/** Gathers a flag that may be repeated. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** A whole number that fits 64 bits without a sign. */
export function parseIntegerArgument(text: string, name: string): bigint {
  return /^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n
    ? BigInt(text)
    : refuse(name, "a whole number such as 42", text);
}

export const parseOptionalInteger = (text: string | undefined, name: string): bigint | undefined =>
  text === undefined ? undefined : parseIntegerArgument(text, name);

export function parseCoinsArgument(text: string, name: string): WireCoin[] {
  try {
    return coinsToWire(parseCoins(text));
  } catch {
    return refuse(name, "coins such as 10uxrn or 10uxrn,5carbon, in whole amounts below 2^256", text);
  }
}

/** JSON as it was written: the argument itself, or the file that it names, or standard input for "-". */
export function readJsonArgument(text: string, name: string): string {
  const isFile = text === "-" || /^[^{["].*\.json$/i.test(text) || /^(\.{0,2}\/)/.test(text);
  return isFile ? naming(name, () => readTextFile(text)) : text;
}

export const parseJsonArgument = (text: string, name: string): JsonValue =>
  parseJson(readJsonArgument(text, name), name);

/** Hex, or else base64. */
export function parseBytesArgument(text: string, name: string): Uint8Array {
  return parseHex(text.replace(/^0x/, "")) ?? parseBase64(text) ?? refuse(name, "hex or base64", text);
}

/** In nanoseconds. */
export function parseDurationArgument(text: string, name: string): bigint {
  const duration = parseDuration(text);
  return duration !== undefined && duration >= 0n
    ? duration
    : refuse(name, "a duration such as 90s or 1h30m", text);
}
