// protobuf-es allocates two buffers for each message that it writes, which was a tenth of a send's time.
// This writes the common kinds of field into one shared buffer, and leaves any other message to the library.
import {
  create,
  type DescField,
  type DescMessage,
  type MessageInitShape,
  ScalarType,
  toBinary,
} from "@bufbuild/protobuf";
import { WireType } from "@bufbuild/protobuf/wire";
import { FeatureSet_FieldPresence, isWrapperDesc, StructSchema } from "@bufbuild/protobuf/wkt";
import { textToBinary } from "./binary.ts";
import { ByteWriter } from "./byte-streams.ts";

type Fields = Readonly<Record<string, unknown>>;
type Write = (value: never) => void;

const writer = new ByteWriter();

function writeBytes(value: Uint8Array): void {
  writer.varint(value.length);
  writer.raw(value);
}

function writeUint64(value: bigint): void {
  if (BigInt.asUintN(64, value) !== value) throw new RangeError(`invalid uint64: ${value}`);
  let rest = value;
  for (; rest > Number.MAX_SAFE_INTEGER; rest >>= 7n) writer.byte(Number(rest & 0x7fn) | 0x80);
  writer.varint(Number(rest));
}

const scalars: Partial<Record<ScalarType, readonly [WireType, Write]>> = {
  [ScalarType.STRING]: [WireType.LengthDelimited, (value: string) => writer.sized(textToBinary(value))],
  [ScalarType.BYTES]: [WireType.LengthDelimited, writeBytes],
  [ScalarType.BOOL]: [WireType.Varint, (value: boolean) => writer.byte(value ? 1 : 0)],
  [ScalarType.UINT64]: [WireType.Varint, writeUint64],
};

function valueWriter(field: DescField): readonly [WireType, Write] | undefined {
  if (field.oneof || field.fieldKind === "map") return undefined;
  const { message, scalar } = field;
  if (message) {
    if (isWrapperDesc(message) || message.typeName === StructSchema.typeName) return undefined;
    return [WireType.LengthDelimited, (value: Fields) => writer.nested(() => writerOf(message)(value))];
  }
  const plain =
    field.fieldKind === "list" ? !field.packed : field.presence === FeatureSet_FieldPresence.IMPLICIT;
  return plain && scalar !== undefined ? scalars[scalar] : undefined;
}

function fieldWriter(field: DescField): ((message: Fields) => void) | undefined {
  const found = valueWriter(field);
  if (!found) return undefined;
  const { localName } = field;
  const tag = field.number * 8 + found[0];
  const write = (value: unknown): void => {
    writer.varint(tag);
    found[1](value as never);
  };
  if (field.fieldKind === "list")
    return (message) => (message[localName] as unknown[] | undefined)?.forEach(write);
  const isBytes = field.scalar === ScalarType.BYTES;
  return (message) => {
    const value = message[localName];
    if (value && (!isBytes || (value as Uint8Array).length > 0)) write(value);
  };
}

const writers = new WeakMap<DescMessage, (message: Fields) => void>();

function writerOf(schema: DescMessage): (message: Fields) => void {
  let write = writers.get(schema);
  if (write) return write;
  const byLibrary = (message: Fields): void => writer.raw(toBinary(schema, create(schema, message)));
  const fields = schema.fields.toSorted((left, right) => left.number - right.number).map(fieldWriter);
  write = fields.every((field) => field !== undefined)
    ? (message) => {
        if (message.$unknown) byLibrary(message);
        else for (const field of fields) field(message);
      }
    : byLibrary;
  writers.set(schema, write);
  return write;
}

/** The same bytes as `toBinary(schema, create(schema, message))`. */
export function encodeMessage<Schema extends DescMessage>(
  schema: Schema,
  message: MessageInitShape<Schema>,
): Uint8Array {
  // An earlier call may have thrown half way.
  writer.length = 0;
  writerOf(schema)(message as Fields);
  return writer.take();
}
