import { randomUUID } from "node:crypto";
import type { JsonObject, JsonValue } from "@bufbuild/protobuf";
import { messageOf, UserError } from "./user-error.ts";

/** The deepest JSON that is read. */
const maximumJsonDepth = 256;

/** A number that a double would change, such as a 64-bit integer in a contract's message. */
export class ExactNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toJSON(): number {
    return Number(this.text);
  }
}

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);

const token = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|[[\]{}]/g;

/** For an unexpected token the parser gives no position, but quotes from ten characters before it. */
function placeOf(message: string, text: string): number | undefined {
  const position = /position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const quoted = /, \.\.\."(.*)"(\.\.\.)? is not valid JSON$/s.exec(message)?.[1];
  if (quoted === undefined) return undefined;
  const start = text.indexOf(quoted);
  return start >= 0 && start === text.lastIndexOf(quoted) ? start + 10 : undefined;
}

/** Names the line of the mistake, if `text` is given and its place can be told. */
function invalidJson(error: unknown, name: string, text = ""): UserError {
  const place = text ? placeOf(messageOf(error), text) : undefined;
  const line = place === undefined ? "" : `:${text.slice(0, place).split("\n").length}`;
  // The parser quotes its input, which may hold a key.
  const reason = messageOf(error).replace(/, (\.\.\.)?".*$/s, "");
  return new UserError(`${name}${line}: not valid JSON: ${reason}`);
}

/** Parses JSON without changing any number. `name` says in an error what was being read. */
export function parseJson(text: string, name: string): JsonValue {
  let depth = 0;
  let marker: string | undefined;
  const marked = text.replace(token, (found) => {
    if (found === "[" || found === "{") depth++;
    else if (found === "]" || found === "}") depth--;
    else if (found[0] !== '"' && String(Number(found)) !== found) {
      marker ??= randomUUID();
      return `"${marker}${found}"`;
    }
    if (depth > maximumJsonDepth)
      throw new UserError(`${name}: nested deeper than ${maximumJsonDepth} levels`);
    return found;
  });
  try {
    const plain = JSON.parse(text);
    const prefix = marker;
    if (prefix === undefined) return plain;
    return JSON.parse(marked, (_, value) =>
      typeof value === "string" && value.startsWith(prefix)
        ? new ExactNumber(value.slice(prefix.length))
        : value,
    );
  } catch (error) {
    throw invalidJson(error, name, text.includes("\n") ? text : undefined);
  }
}

/** Parses the text of the file at `path`, with every number as a double. */
export function parsePlainJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw invalidJson(error, path, text);
  }
}

/** JSON.stringify, except that numbers from `parseJson` keep their digits. */
export function stringifyJson(value: JsonValue, indent = 0): string {
  let marker: string | undefined;
  const text = JSON.stringify(
    value,
    function (this: Record<string, unknown>, key, converted) {
      const original = this[key];
      if (!(original instanceof ExactNumber)) return converted;
      marker ??= randomUUID();
      return marker + original.text;
    },
    indent,
  );
  return marker === undefined ? text : text.replace(new RegExp(`"${marker}([^"]*)"`, "g"), "$1");
}

/** One UTF-16 unit as JSON escapes it, such as `\u003c`. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A JSON string with the further escapes that Go's encoder makes. */
export const quoteAsGo = (text: string): string =>
  JSON.stringify(text).replace(/[<>&\u2028\u2029]/g, unicodeEscape);
