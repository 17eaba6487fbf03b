import { fromUtf8, toBase64, toUtf8 } from "../encoding/binary.ts";
import { quoteAsGo as quote } from "../encoding/json-text.ts";

/** JSON from a contract that does not have the form that it should. */
export class MalformedJson extends Error {
  override readonly name = "MalformedJson";
}

export type Fields = Readonly<Record<string, unknown>>;

const maxDepth = 256;
const exactDigits = 15;
const wideInteger = "\u0000integer";

export function isJson(bytes: Uint8Array): boolean {
  try {
    JSON.parse(fromUtf8(bytes));
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

/** Reads JSON, keeping 64-bit integers exact as bigints. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = fromUtf8(bytes);
  const marked = markWideIntegers(text);
  try {
    return marked.length === text.length ? JSON.parse(text) : JSON.parse(marked, reviveWideInteger);
  } catch (error) {
    throw error instanceof SyntaxError ? new MalformedJson("it is not JSON") : error;
  }
}

function reviveWideInteger(_key: string, value: unknown): unknown {
  const digits = (value as Fields | null)?.[wideInteger];
  if (typeof digits !== "string" || !/^\d{1,20}$/.test(digits)) return value;
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}

/** Wraps each integer that a number could not hold, and refuses deep nesting on the way. */
function markWideIntegers(text: string): string {
  let marked = "";
  let copied = 0;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      for (index++; index < text.length && text[index] !== '"'; index++) if (text[index] === "\\") index++;
    } else if (character === "{" || character === "[") {
      if (++depth > maxDepth) throw new MalformedJson(`it nests more than ${maxDepth} deep`);
    } else if (character === "}" || character === "]") depth--;
    else if (character === "-" || (character >= "0" && character <= "9")) {
      const start = index;
      while (index + 1 < text.length && "0123456789.eE+-".includes(text[index + 1])) index++;
      const number = text.slice(start, index + 1);
      if (number.length <= exactDigits || !/^[1-9]\d{0,19}$/.test(number)) continue;
      marked += text.slice(copied, start) + JSON.stringify({ [wideInteger]: number });
      copied = index + 1;
    }
  }
  return marked + text.slice(copied);
}

/** Writes JSON as Go does, byte for byte: contracts pay by its length. Bytes become base64. */
function formatJson(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value === null || typeof value !== "object") return String(value ?? null);
  if (value instanceof Uint8Array) return `"${toBase64(value)}"`;
  if (Array.isArray(value)) return `[${value.map(formatJson).join(",")}]`;
  let members = "";
  for (const [key, member] of Object.entries(value)) {
    if (member !== undefined) members += `${members && ","}${quote(key)}:${formatJson(member)}`;
  }
  return `{${members}}`;
}

export const encodeJson = (value: unknown): Uint8Array => toUtf8(formatJson(value));

export { quote };

// As in Go, a missing or null member reads as its type's zero.

const wrongType = (expected: string): MalformedJson => new MalformedJson(`a value is not ${expected}`);

export function readFields(value: unknown): Fields {
  if (value === undefined || value === null) return {};
  if (typeof value !== "object" || Array.isArray(value)) throw wrongType("an object");
  return value as Fields;
}

export function readText(value: unknown): string {
  const text = value ?? "";
  if (typeof text !== "string") throw wrongType("a string");
  return text.replace(/\p{Surrogate}/gu, "\ufffd");
}

export function readBytes(value: unknown): Uint8Array {
  const text = readText(value);
  const bytes = Buffer.from(text, "base64");
  if (text.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(text)) throw wrongType("base64");
  return bytes;
}

export function readUint64(value: unknown): bigint {
  const number = value ?? 0;
  const integer = typeof number === "bigint" || Number.isSafeInteger(number) ? BigInt(number as number) : -1n;
  if (integer < 0n || integer >= 2n ** 64n) throw wrongType("a 64-bit unsigned integer");
  return integer;
}

export function readList<Item>(value: unknown, read: (fields: Fields) => Item): Item[] {
  const list = value ?? [];
  if (!Array.isArray(list)) throw wrongType("a list");
  return list.map((item) => read(readFields(item)));
}

export const readOptional = <Value>(value: unknown, read: (value: unknown) => Value): Value | undefined =>
  value === undefined || value === null ? undefined : read(value);

/** The first of `choices` that a Rust enum's JSON names, and its body. */
export function readVariant<Choice>(
  value: unknown,
  choices: Readonly<Record<string, Choice>>,
): [choice: Choice, body: unknown] | undefined {
  const fields = readFields(value);
  const name = Object.keys(choices).find((key) => fields[key] !== undefined && fields[key] !== null);
  return name === undefined ? undefined : [choices[name], fields[name]];
}
