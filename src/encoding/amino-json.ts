import {
  type DescField,
  type DescMessage,
  type JsonObject,
  type JsonValue,
  type MessageShape,
  type Registry,
  toJson,
} from "@bufbuild/protobuf";
import { type ReflectMessage, reflect } from "@bufbuild/protobuf/reflect";
import { type Any, type Duration, type Timestamp, TimestampSchema } from "@bufbuild/protobuf/wkt";
import { typeUrlOf } from "./any.ts";
import { fromUtf8, textToBinary, toBase64 } from "./binary.ts";
import { enumName, fieldOptions, messageOptions } from "./field-options.ts";
import { ExactNumber, parseJson, quoteAsGo } from "./json-text.ts";
import { maximumMessageDepth, openAny } from "./open-any.ts";
import { UserError } from "./user-error.ts";

interface Walk {
  readonly registry: Registry;
  /** For a reader instead of a signer: type URLs for amino names, and enums by name. */
  readonly readable: boolean;
  readonly depth: number;
}

/**
 * A message in amino JSON. One with an amino name, and any Any, comes as `{ type, value }`.
 * Throws a UserError, with the same words on every machine, for a message that has no such form.
 */
export function aminoJson<Schema extends DescMessage>(
  schema: Schema,
  message: MessageShape<Schema>,
  registry: Registry,
  { readable = false } = {},
): JsonValue {
  const value = encodeMessage(reflect(schema, message), { registry, readable, depth: 0 });
  const type = messageOptions(schema).aminoName;
  return type ? { type, value } : value;
}

function encodeMessage(message: ReflectMessage, outer: Walk): JsonValue {
  if (outer.depth >= maximumMessageDepth) {
    throw new UserError(`messages are nested deeper than ${maximumMessageDepth} levels`);
  }
  const walk = { ...outer, depth: outer.depth + 1 };
  switch (message.desc.typeName) {
    case "google.protobuf.Any": {
      const inner = openAny(message.message as Any, walk.registry);
      const type = (!walk.readable && messageOptions(inner.desc).aminoName) || typeUrlOf(inner.desc);
      return { type, value: encodeMessage(inner, walk) };
    }
    case "google.protobuf.Timestamp":
      return encodeTimestamp(message.message as Timestamp);
    case "google.protobuf.Duration": {
      const { seconds, nanos } = message.message as Duration;
      return String(seconds * 1_000_000_000n + BigInt(nanos));
    }
  }
  const fields = encodeFields(message, walk);
  switch (messageOptions(message.desc).encoding) {
    case "key_field":
      return fields.key ?? null;
    case "threshold_string":
      return {
        pubkeys: fields.pubkeys ?? fields.public_keys ?? [],
        threshold: String(fields.threshold ?? 0),
      };
    case "module_account": {
      const base = (fields.base_account ?? {}) as JsonObject;
      return {
        account_number: parseJson(String(base.account_number ?? 0), "account_number"),
        address: base.address ?? "",
        name: fields.name ?? "",
        permissions: fields.permissions ?? null,
        public_key: "",
        sequence: Number(base.sequence ?? 0),
      };
    }
    default:
      return fields;
  }
}

function encodeTimestamp(timestamp: Timestamp): string {
  try {
    return String(toJson(TimestampSchema, timestamp)).replace(/(\.\d*?[1-9])0+Z$/, "$1Z");
  } catch {
    throw new UserError("a timestamp lies outside the years 1 to 9999");
  }
}

function encodeFields(message: ReflectMessage, walk: Walk): JsonObject {
  const json: JsonObject = {};
  for (const field of message.fields) {
    const { aminoName, oneofName, keepEmpty } = fieldOptions(field);
    if (field.oneof && oneofName) {
      const key = field.oneof.localName.replace(/^./, (first) => first.toUpperCase());
      json[key] ??= message.isSet(field)
        ? { type: oneofName, value: { [aminoName]: encodeField(message, field, walk) } }
        : null;
    } else if (message.isSet(field) || (keepEmpty && !field.oneof)) {
      json[aminoName] = encodeField(message, field, walk);
    }
  }
  return json;
}

function encodeField(message: ReflectMessage, field: DescField, walk: Walk): JsonValue {
  if (field.fieldKind === "list") {
    const items = Array.from(message.get(field), (item) => encodeValue(item, field, walk));
    const neverNull = ["legacy_coins", "null_slice_as_empty"].includes(fieldOptions(field).encoding);
    return items.length > 0 || neverNull ? items : null;
  }
  if (field.fieldKind === "map") {
    return Object.fromEntries(
      Array.from(message.get(field), ([key, item]) => [key, encodeValue(item, field, walk)]),
    );
  }
  return encodeValue(message.get(field), field, walk);
}

function encodeValue(value: unknown, field: DescField, walk: Walk): JsonValue {
  if (field.message) return encodeMessage(value as ReflectMessage, walk);
  if (field.enum && (walk.readable || fieldOptions(field).encoding === "pascal_case"))
    return enumName(field, value as number);
  if (typeof value === "bigint") return String(value);
  if (value === "" && fieldOptions(field).scalar === "cosmos.Int") return "0";
  if (!(value instanceof Uint8Array)) return value as JsonValue;
  if (fieldOptions(field).encoding !== "inline_json") {
    return value.length > 0 || field.fieldKind === "list" ? toBase64(value) : null;
  }
  try {
    // Numbers pass through doubles, as they do for the SDK and CosmJS.
    return JSON.parse(fromUtf8(value));
  } catch {
    throw new UserError(`${field.name} is not valid JSON`);
  }
}

const maximumCanonicalDepth = 1000;

/** The bytes that get signed: sorted keys, no spaces, and the escapes that Go adds. */
export function canonicalJson(value: JsonValue, depth = 0): string {
  if (depth > maximumCanonicalDepth)
    throw new UserError(`JSON is nested deeper than ${maximumCanonicalDepth} levels`);
  if (typeof value === "string") return quote(value);
  if (value instanceof ExactNumber) return value.text;
  if (typeof value === "number" && !Number.isFinite(value))
    throw new UserError("a number is too large for JSON");
  if (value === null || typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);
  if (Array.isArray(value)) return `[${value.map((item) => canonicalJson(item, depth + 1)).join(",")}]`;
  const members = Object.keys(value)
    .filter((key) => value[key] !== undefined)
    .map((key) => ({ key, order: textToBinary(key) }))
    .sort((left, right) => (left.order < right.order ? -1 : 1))
    .map(({ key }) => `${quote(key)}:${canonicalJson(value[key], depth + 1)}`);
  return `{${members.join(",")}}`;
}

function quote(text: string): string {
  if (/^[\w./:-]*$/.test(text)) return `"${text}"`;
  return quoteAsGo(text.replace(/\p{Surrogate}/gu, "\uFFFD"));
}
