import { type DescField, type DescMessage, fromBinary, type Registry, ScalarType } from "@bufbuild/protobuf";
import { WireType } from "@bufbuild/protobuf/wire";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { CoinSchema } from "../generated/cosmos/base/v1beta1/coin_pb.ts";
import { coinFromWire } from "./coins.ts";
import { UserError } from "./user-error.ts";

export const maximumNesting = 64;
const nonCriticalBit = 1024;

export interface StrictOptions {
  readonly registry: Registry;
  /** Which unknown fields pass: none, those whose number has bit 1024 set, or all. */
  readonly tolerate: "none" | "non-critical" | "all";
}

interface FieldRule {
  readonly wireType: WireType;
  readonly packable: boolean;
  readonly message: DescMessage | undefined;
}

function scalarWireType(scalar: ScalarType | undefined): WireType {
  switch (scalar) {
    case ScalarType.STRING:
    case ScalarType.BYTES:
      return WireType.LengthDelimited;
    case ScalarType.DOUBLE:
    case ScalarType.FIXED64:
    case ScalarType.SFIXED64:
      return WireType.Bit64;
    case ScalarType.FLOAT:
    case ScalarType.FIXED32:
    case ScalarType.SFIXED32:
      return WireType.Bit32;
    default:
      return WireType.Varint;
  }
}

function ruleOf(field: DescField): FieldRule {
  const nested = field.fieldKind === "map" || field.message !== undefined;
  return {
    wireType: nested ? WireType.LengthDelimited : scalarWireType(field.scalar),
    packable: field.fieldKind === "list",
    message: field.fieldKind === "map" ? undefined : field.message,
  };
}

const rules = new WeakMap<DescMessage, Map<number, FieldRule>>();

function rulesOf(schema: DescMessage): Map<number, FieldRule> {
  let found = rules.get(schema);
  if (!found) {
    found = new Map(schema.fields.map((field) => [field.number, ruleOf(field)]));
    rules.set(schema, found);
  }
  return found;
}

/** Steps through protobuf fields without decoding them. */
export class FieldScanner {
  number = 0;
  wireType: WireType = WireType.Varint;
  /** Where the current field's content starts; it ends at `position`. */
  start = 0;
  position = 0;
  /** Whether every tag and length so far had its shortest form. */
  minimal = true;

  constructor(readonly bytes: Uint8Array) {}

  next(): boolean {
    if (this.position >= this.bytes.length) return false;
    const tag = this.#varint();
    if (tag < 8 || tag > 0xffffffff) throw new UserError("invalid field number");
    this.number = tag >>> 3;
    this.wireType = tag & 7;
    const length = this.#length();
    this.start = this.position;
    this.position += length;
    if (this.position > this.bytes.length) throw new UserError(`field ${this.number} runs past the end`);
    return true;
  }

  content(): Uint8Array {
    return this.bytes.subarray(this.start, this.position);
  }

  #length(): number {
    if (this.wireType === WireType.LengthDelimited) return this.#varint();
    if (this.wireType === WireType.Bit64) return 8;
    if (this.wireType === WireType.Bit32) return 4;
    if (this.wireType !== WireType.Varint) throw new UserError(`invalid wire type ${this.wireType}`);
    this.#varint();
    return 0;
  }

  #varint(): number {
    let value = 0;
    for (let count = 0, scale = 1; count < 10 && this.position < this.bytes.length; count++, scale *= 128) {
      const byte = this.bytes[this.position++];
      value += (byte & 0x7f) * scale;
      if (byte >= 0x80) continue;
      if (byte === 0 && count > 0) this.minimal = false;
      return value;
    }
    throw new UserError("a number is cut short or too long");
  }
}

export function resolveTypeUrl(registry: Registry, typeUrl: string): DescMessage {
  const schema = typeUrl.startsWith("/") ? registry.getMessage(typeUrl.slice(1)) : undefined;
  if (!schema) throw new UserError(`unable to resolve type URL ${typeUrl.slice(0, 256)}`);
  return schema;
}

/**
 * Refuses what protobuf-es would let through or misread: wrong wire types, unknown fields, unknown types
 * inside an Any, malformed amounts and deep nesting. Returns whether it tolerated an unknown field.
 */
export function checkProtobuf(
  schema: DescMessage,
  bytes: Uint8Array,
  options: StrictOptions,
  depth = 1,
): boolean {
  if (depth > maximumNesting) throw new UserError(`messages nest at most ${maximumNesting} deep`);
  const fields = rulesOf(schema);
  const scanner = new FieldScanner(bytes);
  let tolerated = false;
  const singles: number[] = [];
  while (scanner.next()) {
    const { number, wireType } = scanner;
    const rule = fields.get(number);
    if (!rule) {
      const passes =
        options.tolerate === "all" || (options.tolerate !== "none" && (number & nonCriticalBit) !== 0);
      if (!passes) throw new UserError(`unknown field ${number} in ${schema.typeName}`);
      tolerated = true;
    } else if (wireType !== rule.wireType && !(rule.packable && wireType === WireType.LengthDelimited)) {
      throw new UserError(`field ${number} of ${schema.typeName} cannot have wire type ${wireType}`);
    } else if (rule.message) {
      // A decoder merges the two, which would pair one Any's type with the unchecked value of the other.
      if (singles.includes(number))
        throw new UserError(`field ${number} of ${schema.typeName} is given twice`);
      if (!rule.packable) singles.push(number);
      if (checkProtobuf(rule.message, scanner.content(), options, depth + 1)) tolerated = true;
    }
  }
  if (schema.typeName === CoinSchema.typeName) coinFromWire(decodeChecked(CoinSchema, bytes));
  if (schema.typeName !== AnySchema.typeName) return tolerated;
  const { typeUrl, value } = decodeChecked(AnySchema, bytes);
  return checkProtobuf(resolveTypeUrl(options.registry, typeUrl), value, options, depth + 1) || tolerated;
}

/** Decodes bytes that `checkProtobuf` has passed. Only a string's encoding or a packed list can still be wrong. */
export const decodeChecked: typeof fromBinary = (schema, bytes) => {
  try {
    return fromBinary(schema, bytes, { readUnknownFields: false });
  } catch {
    throw new UserError(`${schema.typeName} holds text that is not UTF-8, or a malformed list`);
  }
};
