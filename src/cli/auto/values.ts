import { type DescField, getOption, type JsonValue, ScalarType } from "@bufbuild/protobuf";
import type { ReflectMessage } from "@bufbuild/protobuf/reflect";
import { fromUtf8, parseBase64, parseHex, toUtf8 } from "../../encoding/binary.ts";
import { fieldOptions, isAddressField } from "../../encoding/field-options.ts";
import { parseJson } from "../../encoding/json-text.ts";
import { readFieldJson } from "../../encoding/proto-json-reader.ts";
import { readTextFile, readUserFile } from "../../encoding/text-file.ts";
import { second } from "../../encoding/time.ts";
import { argument, Format } from "../../generated/weft/cli/v1/options_pb.ts";
import {
  naming,
  parseBytesArgument,
  parseCoinsArgument,
  parseDurationArgument,
  parseJsonArgument,
  readJsonArgument,
  refuse,
} from "../arguments.ts";
import type { Session } from "../session.ts";

const isCoin = (field: DescField): boolean =>
  field.message?.typeName === "cosmos.base.v1beta1.Coin" && field.fieldKind !== "map";

const formatOf = (field: DescField): Format =>
  getOption(field, argument).format ||
  (fieldOptions(field).encoding === "inline_json" ? Format.JSON : Format.UNSPECIFIED);

/** What the help calls a field's value. */
export function placeholderOf(field: DescField): string {
  if (formatOf(field)) return Format[formatOf(field)].toLowerCase();
  if (isAddressField(field)) return "address";
  if (isCoin(field)) return field.fieldKind === "list" ? "coins" : "coin";
  if (field.fieldKind === "map") return "key=value";
  if (field.message) return { Timestamp: "time", Duration: "duration" }[field.message.name] ?? "json";
  if (field.enum)
    return field.enum.values.map(({ localName }) => localName.toLowerCase().replaceAll("_", "-")).join("|");
  return (
    { STRING: "text", BYTES: "bytes", BOOL: "true|false" }[ScalarType[field.scalar as ScalarType]] ?? "number"
  );
}

function parseBytes(field: DescField, text: string, name: string): Uint8Array {
  switch (formatOf(field)) {
    case Format.FILE:
      return naming(name, () =>
        field.scalar === ScalarType.STRING ? toUtf8(readTextFile(text)) : readUserFile(text),
      );
    case Format.HEX:
      return parseHex(text) ?? refuse(name, "hex", text);
    case Format.BASE64:
      return parseBase64(text) ?? refuse(name, "base64", text);
    case Format.TEXT:
      return toUtf8(text);
    case Format.JSON: {
      const json = readJsonArgument(text, name);
      parseJson(json, name);
      return toUtf8(json);
    }
    default:
      // A page's key is printed in base64, some of which is also valid hex.
      return (field.parent.name === "PageRequest" && parseBase64(text)) || parseBytesArgument(text, name);
  }
}

function parseCoin(text: string, name: string): JsonValue {
  const coins = parseCoinsArgument(text, name);
  const zeroDenom = /^\s*0+\s*([^,\s]+)\s*$/.exec(text)?.[1];
  if (coins.length === 0 && zeroDenom) return { denom: zeroDenom, amount: "0" };
  return coins.length === 1
    ? { denom: coins[0].denom, amount: coins[0].amount }
    : refuse(name, "one coin such as 10uxrn", text);
}

/** The JSON form of one value of a field. */
function toJson(field: DescField, text: string, name: string): JsonValue {
  if (isCoin(field)) return parseCoin(text, name);
  if (field.message?.typeName === "google.protobuf.Timestamp")
    return text.replace(/^\d{4}-\d\d-\d\d$/, "$&T00:00:00Z");
  if (field.message?.typeName === "google.protobuf.Duration") {
    const nanoseconds = parseDurationArgument(text, name);
    return `${nanoseconds / second}.${String(nanoseconds % second).padStart(9, "0")}s`;
  }
  if (field.message) return parseJsonArgument(text, name);
  if (field.scalar === ScalarType.BOOL)
    return text === "true" || (text !== "false" && refuse(name, "true or false", text));
  if (fieldOptions(field).scalar === "cosmos.Int" && !/^-?\d+$/.test(text))
    refuse(name, "a whole number such as 42", text);
  if (formatOf(field) === Format.FILE || formatOf(field) === Format.JSON)
    return fromUtf8(parseBytes(field, text, name));
  return text;
}

function listToJson(field: DescField, texts: readonly string[], name: string): JsonValue {
  if (isCoin(field))
    return parseCoinsArgument(texts.join(","), name).map(({ denom, amount }) => ({ denom, amount }));
  // Free text may hold commas; addresses, numbers and names of enums do not.
  const splits = !field.message && (field.scalar !== ScalarType.STRING || isAddressField(field));
  return texts
    .flatMap((text) => (splits ? text.split(",") : text))
    .flatMap((text) => toJson(field, text, name));
}

function mapToJson(field: DescField, texts: readonly string[], name: string): JsonValue {
  return Object.fromEntries(
    texts.map((text) => {
      const [, key, value] = /^([^=]*)=(.*)$/s.exec(text) ?? refuse(name, "key=value", text);
      return [key, toJson(field, value, name)];
    }),
  );
}

/** Sets the field at the end of `path` from the texts given for the argument `name`. */
export async function setArgument(
  session: Session,
  message: ReflectMessage,
  [field, ...rest]: readonly DescField[],
  texts: readonly string[],
  name: string,
): Promise<void> {
  if (rest.length > 0) {
    const inner = message.get(field) as ReflectMessage;
    await setArgument(session, inner, rest, texts, name);
    return message.set(field, inner);
  }
  if (field.scalar === ScalarType.BYTES && field.fieldKind !== "map") {
    const values = texts.map((text) => parseBytes(field, text, name));
    if (field.fieldKind === "list") for (const value of values) message.get(field).add(value);
    else message.set(field, values[0]);
    return;
  }
  let json: JsonValue;
  if (field.fieldKind === "list") json = listToJson(field, texts, name);
  else json = field.fieldKind === "map" ? mapToJson(field, texts, name) : toJson(field, texts[0], name);
  await session.withAddresses((address) => {
    message.clear(field);
    readFieldJson(message, field, json, session.registry, { path: name, address });
  });
}
