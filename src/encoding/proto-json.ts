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
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { equalBytes, fromUtf8, toBase64, toUpperHex } from "./binary.ts";
import { enumName, fieldOptions } from "./field-options.ts";
import { parseJson } from "./json-text.ts";
import { maximumMessageDepth, openAny } from "./open-any.ts";
import { fromProtoJson, hasOwnJsonForm } from "./proto-json-reader.ts";
import { UserError } from "./user-error.ts";

export { fromProtoJson };

/** A message as the SDK writes it: every field, under its protobuf name. Print it with `stringifyJson`. */
export function toProtoJson<Schema extends DescMessage>(
  schema: Schema,
  message: MessageShape<Schema>,
  registry: Registry,
  { exact = false } = {},
): JsonValue {
  return writeMessage(reflect(schema, message, false), { registry, exact }, 0);
}

interface Style {
  readonly registry: Registry;
  /** An Any whose JSON would not read back as the same bytes is written in base64. */
  readonly exact: boolean;
}

function readsBack(json: JsonValue, { value }: Any, registry: Registry): boolean {
  try {
    return equalBytes(fromProtoJson(AnySchema, json, registry).value, value);
  } catch {
    return false;
  }
}

function writeMessage(message: ReflectMessage, style: Style, depth: number): JsonValue {
  if (depth > maximumMessageDepth)
    throw new UserError(`messages are nested deeper than ${maximumMessageDepth} levels`);
  if (message.desc.typeName === "google.protobuf.Any") return writeAny(message.message as Any, style, depth);
  if (hasOwnJsonForm(message.desc)) return toJson(message.desc, message.message);
  const json: JsonObject = {};
  for (const field of message.fields) {
    const write = (value: unknown) => writeValue(value, field, style, depth);
    if (field.fieldKind === "list") json[field.name] = Array.from(message.get(field), write);
    else if (field.fieldKind === "map") {
      json[field.name] = Object.fromEntries(
        Array.from(message.get(field), ([key, value]) => [key, write(value)]),
      );
    } else if (message.isSet(field)) json[field.name] = write(message.get(field));
    else if (field.oneof) continue;
    else if (field.proto.proto3Optional || (field.message && !fieldOptions(field).keepEmpty))
      json[field.name] = null;
    else json[field.name] = write(message.get(field));
  }
  return json;
}

function writeAny(any: Any, style: Style, depth: number): JsonValue {
  const raw = (): JsonValue => ({ "@type": any.typeUrl, "@value": toBase64(any.value) });
  let inner: ReflectMessage;
  try {
    inner = openAny(any, style.registry);
  } catch {
    // One foreign message must not make a whole block or list unreadable.
    return raw();
  }
  const json = writeMessage(inner, style, depth + 1);
  const opened = {
    "@type": any.typeUrl,
    ...(hasOwnJsonForm(inner.desc) ? { value: json } : (json as JsonObject)),
  };
  return style.exact && !readsBack(opened, any, style.registry) ? raw() : opened;
}

function writeValue(value: unknown, field: DescField, style: Style, depth: number): JsonValue {
  if (field.message) return writeMessage(value as ReflectMessage, style, depth + 1);
  if (field.enum) return enumName(field, value as number);
  if (value instanceof Uint8Array) return writeBytes(value, field);
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)))
    return String(value);
  if (value === "" && fieldOptions(field).scalar === "cosmos.Int") return "0";
  return value as JsonValue;
}

function writeBytes(bytes: Uint8Array, field: DescField): JsonValue {
  const { encoding } = fieldOptions(field);
  if (encoding === "hex") return toUpperHex(bytes);
  if (bytes.length === 0) return field.fieldKind === "list" ? "" : null;
  if (encoding !== "inline_json") return toBase64(bytes);
  try {
    return parseJson(fromUtf8(bytes), field.name);
  } catch {
    return toBase64(bytes);
  }
}
