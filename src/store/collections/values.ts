import {
  type DescMessage,
  fromBinary,
  type JsonValue,
  type MessageInitShape,
  type MessageShape,
} from "@bufbuild/protobuf";
import { type Address, addressFromBytes } from "../../encoding/address.ts";
import * as binary from "../../encoding/binary.ts";
import { encodeMessage } from "../../encoding/encode-message.ts";
import type { JsonWriter } from "./keys.ts";

export interface ValueCodec<Value, Input = Value> {
  encode(value: Input): Uint8Array;
  decode(bytes: Uint8Array): Value;
  json(value: Value, writer: JsonWriter): JsonValue;
}

function message<Schema extends DescMessage>(
  schema: Schema,
): ValueCodec<MessageShape<Schema>, MessageInitShape<Schema>> {
  return {
    encode: (value) => encodeMessage(schema, value),
    decode: (bytes) => fromBinary(schema, bytes),
    json: (value, writer) => writer.message(schema, value),
  };
}

/**
 * Decodes stored bytes once while they stay in memory. Readers share the value and must not change it.
 * `complete` says that what is stored is a whole value already, which readers can then share too.
 */
function shared<Value, Input>(
  codec: ValueCodec<Value, Input>,
  complete?: (input: Input) => Value,
): ValueCodec<Readonly<Value>, Input> {
  // A property of the bytes costs the garbage collector far less than a WeakMap would.
  const decoded = Symbol("decoded");
  type Remembering = Uint8Array & { [decoded]?: Value };
  return {
    json: codec.json,
    decode: (bytes: Remembering) => (bytes[decoded] ??= codec.decode(bytes)),
    encode(input) {
      const bytes: Remembering = codec.encode(input);
      if (complete) bytes[decoded] = complete(input);
      return bytes;
    },
  };
}

const bytes: ValueCodec<Uint8Array> = {
  encode: (value) => value,
  decode: (value) => value,
  json: binary.toBase64,
};

const text: ValueCodec<string> = { encode: binary.toUtf8, decode: binary.fromUtf8, json: (value) => value };

const address: ValueCodec<Address> = {
  encode: binary.fromBinary,
  decode: addressFromBytes,
  json: (value, writer) => writer.bech32(value),
};

const uint64: ValueCodec<bigint> = {
  encode: (value) => binary.fromBinary(binary.uint64ToBinary(value)),
  decode: (value) => binary.asBuffer(value).readBigUInt64BE(),
  json: String,
};

/** An integer of any size in decimal digits, as the SDK stores amounts. */
const amount: ValueCodec<bigint> = {
  encode: (value) => binary.fromBinary(value.toString()),
  decode: (value) => BigInt(binary.toBinary(value)),
  json: String,
};

export const values = { message, shared, bytes, text, address, uint64, amount };
