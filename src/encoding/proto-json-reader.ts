import {
  create,
  type DescEnum,
  type DescField,
  type DescMessage,
  fromJson,
  type JsonObject,
  type JsonValue,
  type MessageShape,
  type Registry,
  ScalarType,
  toBinary,
} from "@bufbuild/protobuf";
import { type ReflectMessage, reflect } from "@bufbuild/protobuf/reflect";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { parseBase64, parseHex, toUtf8 } from "./binary.ts";
import { fieldOptions, isAddressField } from "./field-options.ts";
import { ExactNumber, isJsonObject, stringifyJson } from "./json-text.ts";
import { maximumMessageDepth, schemaOfTypeUrl } from "./open-any.ts";
import { UserError } from "./user-error.ts";

export interface ReadOptions {
  /** What errors call the whole value, such as a file or an argument. */
  readonly path?: string;
  readonly ignoreUnknownFields?: boolean;
  /** False to read base64 where a field's JSON would stand inline. */
  readonly inlineJson?: boolean;
  /** Sees, and may replace, the text of each address field. */
  readonly address?: (text: string, path: string) => string;
}

interface Place {
  readonly registry: Registry;
  readonly options: ReadOptions;
  readonly path: string;
  readonly depth: number;
}

/** Well-known types, such as Timestamp, are not written as an object of their fields. */
export const hasOwnJsonForm = (schema: DescMessage): boolean =>
  /^google\.protobuf\.(Any|Timestamp|Duration|FieldMask|Struct|\w*Value)$/.test(schema.typeName);

/** Reads what `toProtoJson` writes, and camel-case names too. A mistake is a UserError that names its path. */
export function fromProtoJson<Schema extends DescMessage>(
  schema: Schema,
  json: unknown,
  registry: Registry,
  options: ReadOptions = {},
): MessageShape<Schema> {
  const place = { registry, options, path: options.path ?? "", depth: 0 };
  return readMessage(schema, json, place).message as MessageShape<Schema>;
}

/** Reads one field of `message`, which `options.path` names. */
export function readFieldJson(
  message: ReflectMessage,
  field: DescField,
  json: unknown,
  registry: Registry,
  options: ReadOptions,
): void {
  readField(message, field, json, { registry, options, path: options.path ?? "", depth: 0 });
}

function fail({ path }: Place, problem: string): never {
  throw new UserError(path ? `${path}: ${problem}` : problem);
}

function expected(place: Place, form: string, found: unknown): never {
  const text = found === undefined ? "nothing" : stringifyJson(found as JsonValue);
  return fail(place, `expected ${form}, got ${text.length > 60 ? `${text.slice(0, 57)}...` : text}`);
}

const at = (place: Place, key: string): Place => ({
  ...place,
  path: place.path ? `${place.path}.${key}` : key,
});

const ownForms: Record<string, string> = {
  Timestamp: 'a time such as "2030-01-31T12:00:00Z"',
  Duration: 'a duration such as "90s"',
};

function readMessage(schema: DescMessage, json: unknown, outer: Place): ReflectMessage {
  if (outer.depth > maximumMessageDepth) {
    throw new UserError(`messages are nested deeper than ${maximumMessageDepth} levels`);
  }
  const place = { ...outer, depth: outer.depth + 1 };
  if (schema.typeName === AnySchema.typeName) return readAny(json, place);
  if (hasOwnJsonForm(schema)) {
    try {
      return reflect(schema, fromJson(schema, json as JsonValue));
    } catch {
      expected(place, ownForms[schema.name] ?? `a ${schema.name}`, json);
    }
  }
  if (!isJsonObject(json)) expected(place, `an object (${schema.typeName})`, json);
  const message = reflect(schema, undefined, false);
  for (const [key, value] of Object.entries(json)) {
    const field = findField(schema, key);
    if (field) {
      if (value !== null && value !== undefined) readField(message, field, value, at(place, key));
    } else if (!place.options.ignoreUnknownFields) {
      const names = schema.fields.map(({ name }) => name).join(", ") || "no fields";
      fail(at(place, key), `unknown field; ${schema.typeName} has ${names}`);
    }
  }
  return message;
}

const findField = (schema: DescMessage, key: string): DescField | undefined =>
  schema.fields.find(({ name, jsonName }) => key === name || key === jsonName);

/** The fields along a name such as `pagination.limit`. */
export function findFieldPath(schema: DescMessage, name: string): DescField[] | undefined {
  const path: DescField[] = [];
  let parent: DescMessage | undefined = schema;
  for (const key of name.split(".")) {
    const field: DescField | undefined = parent && findField(parent, key);
    if (!field) return undefined;
    path.push(field);
    parent = field.fieldKind === "message" ? field.message : undefined;
  }
  return path;
}

export function setJsonPath(
  json: JsonObject,
  [{ name }, ...rest]: readonly DescField[],
  value: JsonValue,
): void {
  if (rest.length === 0) json[name] = value;
  else {
    const inner = isJsonObject(json[name]) ? json[name] : {};
    setJsonPath(inner, rest, value);
    json[name] = inner;
  }
}

function readAny(json: unknown, place: Place): ReflectMessage {
  if (!isJsonObject(json) || typeof json["@type"] !== "string")
    expected(place, 'an object with "@type"', json);
  const {
    "@type": typeUrl,
    "@value": raw,
    ...fields
  } = json as Record<string, unknown> & { "@type": string };
  if (raw !== undefined) {
    return reflect(AnySchema, create(AnySchema, { typeUrl, value: readBase64(raw, at(place, "@value")) }));
  }
  const schema =
    schemaOfTypeUrl(typeUrl, place.registry) ?? fail(place, `unable to resolve type URL ${typeUrl}`);
  const inner = readMessage(schema, hasOwnJsonForm(schema) ? fields.value : fields, place);
  return reflect(AnySchema, create(AnySchema, { typeUrl, value: toBinary(schema, inner.message) }));
}

function readField(message: ReflectMessage, field: DescField, json: unknown, place: Place): void {
  if (field.fieldKind === "list") {
    if (!Array.isArray(json)) expected(place, "an array", json);
    const list = message.get(field);
    for (const [index, item] of json.entries()) {
      list.add(readValue(field, item, { ...place, path: `${place.path}[${index}]` }));
    }
  } else if (field.fieldKind === "map") {
    if (!isJsonObject(json)) expected(place, "an object", json);
    const map = message.get(field);
    for (const [key, item] of Object.entries(json)) {
      const typedKey =
        field.mapKey === ScalarType.BOOL ? key === "true" : readScalar(field.mapKey, key, place);
      map.set(typedKey, readValue(field, item, at(place, key)));
    }
  } else {
    const rival = field.oneof && message.oneofCase(field.oneof);
    if (rival) fail(place, `cannot be given together with ${rival.name}`);
    message.set(field, readValue(field, json, place));
  }
}

function readValue(field: DescField, json: unknown, place: Place): unknown {
  if (field.message) return readMessage(field.message, json, place);
  if (field.enum) {
    return (
      findEnumValue(field.enum, json) ??
      expected(place, `one of ${field.enum.values.map(({ name }) => name).join(", ")}`, json)
    );
  }
  const { encoding } = fieldOptions(field);
  if (encoding === "inline_json" && place.options.inlineJson !== false)
    return toUtf8(stringifyJson(json as JsonValue));
  if (encoding === "hex") return (typeof json === "string" && parseHex(json)) || expected(place, "hex", json);
  const value = readScalar(field.scalar as ScalarType, json, place);
  const { address } = place.options;
  return address && value && isAddressField(field) ? address(value as string, place.path) : value;
}

const squeeze = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();

/** By number or by name, in any case and with or without the enum's prefix: wasmd writes "Everybody". */
export function findEnumValue(type: DescEnum, given: unknown): number | undefined {
  if (Number.isInteger(given))
    return (given as number) === ((given as number) | 0) ? (given as number) : undefined;
  if (typeof given !== "string") return undefined;
  const spellings = [squeeze(given), squeeze(type.name + given)];
  return type.values.find(
    ({ name, localName, number }) =>
      spellings.includes(squeeze(name)) || spellings[0] === squeeze(localName) || given === String(number),
  )?.number;
}

const readBase64 = (json: unknown, place: Place): Uint8Array =>
  (typeof json === "string" && parseBase64(json)) || expected(place, "base64", json);

/** The width and sign of an integer type. */
export function integerKind(type: ScalarType): { bits: number; signed: boolean } | undefined {
  const [, kind, bits] = /^([A-Z]+)(32|64)$/.exec(ScalarType[type]) ?? [];
  return kind ? { bits: Number(bits), signed: kind !== "UINT" && kind !== "FIXED" } : undefined;
}

function readScalar(type: ScalarType, json: unknown, place: Place): unknown {
  if (type === ScalarType.STRING) return typeof json === "string" ? json : expected(place, "a string", json);
  if (type === ScalarType.BOOL)
    return typeof json === "boolean" ? json : expected(place, "true or false", json);
  if (type === ScalarType.BYTES) return readBase64(json, place);
  const exact =
    typeof json === "string" || (typeof json === "number" && Math.abs(json) <= Number.MAX_SAFE_INTEGER);
  const text = json instanceof ExactNumber ? json.text : exact ? String(json) : "";
  const kind = integerKind(type);
  if (!kind) {
    if (typeof json === "number") return json;
    return text.trim() && (text === "NaN" || !Number.isNaN(Number(text)))
      ? Number(text)
      : expected(place, "a number", json);
  }
  const end = 1n << BigInt(kind.signed ? kind.bits - 1 : kind.bits);
  const start = kind.signed ? -end : 0n;
  const value = /^-?\d{1,40}$/.test(text) ? BigInt(text) : end;
  if (value < start || value >= end) expected(place, `a whole number from ${start} to ${end - 1n}`, json);
  return kind.bits === 64 ? value : Number(value);
}
