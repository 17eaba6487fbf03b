// What an RPC method is, and how its parameters are read from JSON and from a URI.
import { fromUtf8, parseBase64, parseHex, toUtf8 } from "../../encoding/binary.ts";
import { invalidParams, RpcError } from "./rpc-error.ts";

interface Kinds {
  integer: number;
  /** Decimal digits, as many as were given. */
  amount: string;
  boolean: boolean;
  text: string;
  base64: Uint8Array;
  hex: Uint8Array;
  hash: Uint8Array;
  json: unknown;
}

type Shape = Readonly<Record<string, keyof Kinds>>;
type Arguments<Parameters extends Shape> = { readonly [Name in keyof Parameters]?: Kinds[Parameters[Name]] };

export interface RpcMethod {
  /** In the order of positional parameters. */
  readonly parameters: Shape;
  /** Its calls in a batch start together rather than one after another. */
  readonly concurrent?: boolean;
  /** It is refused to foreign web pages. */
  readonly guarded?: boolean;
  run(parameters: never): unknown;
}

export type RpcMethods = Readonly<Record<string, RpcMethod>>;

export function method<const Parameters extends Shape>(
  parameters: Parameters,
  run: (parameters: Arguments<Parameters>) => unknown,
  traits: Pick<RpcMethod, "concurrent" | "guarded"> = {},
): RpcMethod {
  return { parameters, run, ...traits };
}

export function required<Value>(value: Value | undefined, name: string): Value {
  if (value === undefined) throw new RpcError(invalidParams, `the parameter ${name} is required`);
  return value;
}

const ifText =
  <Value>(read: (text: string) => Value) =>
  (value: unknown): Value | undefined =>
    typeof value === "string" ? read(value) : undefined;

function readInteger(value: unknown): number | undefined {
  const number = typeof value === "string" && /^-?\d{1,19}$/.test(value) ? Number(value) : value;
  return Number.isInteger(number) && Math.abs(number as number) < 2 ** 63 ? (number as number) : undefined;
}

function readAmount(value: unknown): string | undefined {
  const text = Number.isSafeInteger(value) ? String(value) : value;
  return typeof text === "string" && /^\d+$/.test(text) ? text : undefined;
}

const readHex = (text: string): Uint8Array | undefined => parseHex(text.replace(/^0x/i, ""));
const readHash = (text: string): Uint8Array | undefined =>
  /^(0x)?[0-9a-f]{64}$/i.test(text) ? readHex(text) : parseBase64(text);

const readers: {
  [Kind in keyof Kinds]: [expected: string, read: (value: unknown) => Kinds[Kind] | undefined];
} = {
  integer: ["a whole number", readInteger],
  amount: ["a whole number of 0 or more, as a text if it is above 2^53", readAmount],
  boolean: ["true or false", (value) => (typeof value === "boolean" ? value : undefined)],
  text: ["a text", ifText((text) => text)],
  base64: ["base64, or 0x and hex in a URI", ifText(parseBase64)],
  hex: ["hex", ifText(readHex)],
  hash: ["a hash in base64 or hex", ifText(readHash)],
  json: ["JSON", (value) => value],
};

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** In a URI, `0x` starts hex and quotes hold raw text. CometBFT insists on the quotes; we do not. */
function fromUri(kind: keyof Kinds, text: string): unknown {
  const quoted = /^".*"$/s.test(text) ? String(parseJson(text)).replace(/^"(.*)"$/s, "$1") : undefined;
  const hex = /^0x/i.test(text) ? readHex(text) : undefined;
  switch (kind) {
    case "text":
      return hex ? fromUtf8(hex) : (quoted ?? text);
    case "base64":
    case "hex":
      return quoted === undefined ? (hex ?? (kind === "hex" ? readHex(text) : undefined)) : toUtf8(quoted);
    case "amount":
      return readAmount(quoted ?? text);
    case "json":
      return quoted ?? (/^[[{]/.test(text) ? parseJson(text) : text);
    case "hash":
      return hex ?? readHash(quoted ?? text);
    default:
      return readers[kind][1](parseJson(quoted ?? text));
  }
}

export function readParameters(
  { parameters }: Pick<RpcMethod, "parameters">,
  given: unknown,
): Record<string, unknown> {
  const names = Object.keys(parameters);
  if (typeof (given ?? {}) !== "object")
    throw new RpcError(invalidParams, "params must be an object or a list");
  if (Array.isArray(given) && given.length > names.length) {
    throw new RpcError(
      invalidParams,
      `expected at most ${names.length} parameters (${names.join(", ")}), got ${given.length}`,
    );
  }
  const inUri = given instanceof URLSearchParams;
  const read: Record<string, unknown> = {};
  for (const [index, name] of names.entries()) {
    const value = inUri
      ? given.get(name) || undefined
      : (given as Record<string, unknown> | undefined)?.[Array.isArray(given) ? index : name];
    if (value === undefined || value === null) continue;
    const kind = parameters[name];
    read[name] = inUri ? fromUri(kind, value as string) : readers[kind][1](value);
    if (read[name] === undefined)
      throw new RpcError(invalidParams, `the parameter ${name} must be ${readers[kind][0]}`);
  }
  return read;
}
