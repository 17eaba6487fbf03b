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
import type { Any } from "@bufbuild/protobuf/wkt";
import { fromUtf8, toBase64, toUpperHex } from "./binary.ts";
import { enumName, fieldOptions } from "./field-options.ts";
import { parseJson } from "./json-text.ts";
import { maximumMessageDepth, openAny } from "./open-any.ts";
import { hasOwnJsonForm } from "./proto-json-reader.ts";
import { UserError } from "./user-error.ts";

export { fromProtoJson } from "./proto-json-reader.ts";

/** A message as the SDK writes it: every field, under its protobuf name. Print it with `stringifyJson`. */
export function toProtoJson<Schema extends DescMessage>(
  schema: Schema,
  message: MessageShape<Schema>,
  registry: Registry,
): JsonValue {
  return writeMessage(reflect(schema, message, false), registry, 0);
}

function writeMessage(message: ReflectMessage, registry: Registry, depth: number): JsonValue {
  if (depth > maximumMessageDepth)
    throw new UserError(`messages are nested deeper than ${maximumMessageDepth} levels`);
  if (message.desc.typeName === "google.protobuf.Any")
    return writeAny(message.message as Any, registry, depth);
  if (hasOwnJsonForm(message.desc)) return toJson(message.desc, message.message);
  const json: JsonObject = {};
  for (const field of message.fields) {
    const write = (value: unknown) => writeValue(value, field, registry, depth);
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

function writeAny(any: Any, registry: Registry, depth: number): JsonValue {
  let inner: ReflectMessage;
  try {
    inner = openAny(any, registry);
  } catch {
    // One foreign message must not make a whole block or list unreadable.
    return { "@type": any.typeUrl, "@value": toBase64(any.value) };
  }
  const json = writeMessage(inner, registry, depth + 1);
  return { "@type": any.typeUrl, ...(hasOwnJsonForm(inner.desc) ? { value: json } : (json as JsonObject)) };
}

function writeValue(value: unknown, field: DescField, registry: Registry, depth: number): JsonValue {
  if (field.message) return writeMessage(value as ReflectMessage, registry, depth + 1);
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
