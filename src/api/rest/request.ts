import {
  type DescField,
  type DescMessage,
  type JsonObject,
  type JsonValue,
  type Message,
  type Registry,
  ScalarType,
} from "@bufbuild/protobuf";
import { parseBase64 } from "../../encoding/binary.ts";
import { fieldOptions } from "../../encoding/field-options.ts";
import { isJsonObject, parseJson } from "../../encoding/json-text.ts";
import {
  findEnumValue,
  findFieldPath,
  fromProtoJson,
  integerKind,
  setJsonPath,
} from "../../encoding/proto-json-reader.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import type { RestRoute } from "./routes.ts";

// The refusals below are worded as Go's parsers word them, since clients of the SDK match on the text.

function parseInteger(text: string, { bits, signed }: { bits: number; signed: boolean }): string {
  const refusal = `strconv.Parse${signed ? "Int" : "Uint"}: parsing ${JSON.stringify(text)}`;
  if (!(signed ? /^[+-]?\d+$/ : /^\d+$/).test(text)) throw new UserError(`${refusal}: invalid syntax`);
  const value = BigInt(text);
  if (value !== (signed ? BigInt.asIntN : BigInt.asUintN)(bits, value))
    throw new UserError(`${refusal}: value out of range`);
  return String(value);
}

export const parseInt64 = (text: string): bigint => BigInt(parseInteger(text, { bits: 64, signed: true }));

function parseParameter(field: DescField, text: string): JsonValue {
  if (field.enum) {
    const value = findEnumValue(field.enum, text);
    const goName = field.enum.typeName
      .replace(/\.v\d\w*/, "")
      .split(".")
      .slice(-2)
      .join(".");
    if (value === undefined) throw new UserError(`${text} is not a valid ${goName}`);
    return value;
  }
  if (field.scalar === ScalarType.BOOL) {
    if (/^(1|t|T|true|True|TRUE)$/.test(text)) return true;
    if (/^(0|f|F|false|False|FALSE)$/.test(text)) return false;
    throw new UserError(`strconv.ParseBool: parsing ${JSON.stringify(text)}: invalid syntax`);
  }
  if (field.scalar === ScalarType.BYTES && fieldOptions(field).encoding !== "hex") {
    // An unescaped plus sign in a query string arrives as a space.
    const base64 = text.replaceAll(" ", "+");
    if (parseBase64(base64) && base64.length % 4 === 0) return base64;
    const stranger = base64.search(/[^\w+/-]/);
    throw new UserError(`illegal base64 data at input byte ${stranger < 0 ? base64.length & ~3 : stranger}`);
  }
  const kind = field.scalar && integerKind(field.scalar);
  return kind ? parseInteger(text, kind) : text;
}

function setParameter(json: JsonObject, schema: DescMessage, name: string, texts: readonly string[]): void {
  const path = findFieldPath(schema, name);
  const field = path?.at(-1);
  if (!path || !field) return;
  const values = texts.map((text) => parseParameter(field, text));
  setJsonPath(json, path, field.fieldKind === "list" ? values : values[0]);
}

function decodeSegment(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new UserError(`invalid URL escape in ${JSON.stringify(text)}`);
  }
}

/** Builds an rpc's request from the body, the query string and the path, in that order. */
export function readRequest(route: RestRoute, url: URL, body: string, registry: Registry): Message {
  const schema = route.method.input;
  const parsed = route.body && body.trim() ? parseJson(body, "the request body") : {};
  const json = route.body === "*" ? parsed : route.body ? { [route.body]: parsed } : {};
  if (!isJsonObject(json)) throw new UserError("the request body: expected a JSON object");
  if (route.body !== "*") {
    for (const name of new Set(url.searchParams.keys()))
      setParameter(json, schema, name, url.searchParams.getAll(name));
  }
  const segments = route.pattern.exec(url.pathname)?.slice(1) ?? [];
  for (const [index, name] of route.variables.entries()) {
    try {
      const text = decodeSegment(segments[index]);
      const isList = findFieldPath(schema, name)?.at(-1)?.fieldKind === "list";
      setParameter(json, schema, name, isList ? text.split(",") : [text]);
    } catch (error) {
      throw new UserError(`type mismatch, parameter: ${name}, error: ${messageOf(error)}`);
    }
  }
  // In a URL a contract's query is base64 like any other bytes.
  return fromProtoJson(schema, json, registry, { ignoreUnknownFields: true, inlineJson: route.body !== "" });
}
