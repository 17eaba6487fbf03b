import type { DescMessage, JsonValue, Message } from "@bufbuild/protobuf";
import type { Address } from "../../encoding/address.ts";
import {
  type Binary,
  binaryToText,
  binaryToUint64,
  fromBinary,
  textToBinary,
  toBinary,
  toHex,
  uint64ToBinary,
} from "../../encoding/binary.ts";

/** What turning stored data into JSON needs from the chain. */
export interface JsonWriter {
  bech32(address: Address): string;
  message(schema: DescMessage, message: Message): JsonValue;
}

/** Writes a key so that byte order is the keys' order, in the formats of the SDK's collections. */
export interface KeyCodec<Key, Prefix = never> {
  encode(key: Key): Binary;
  decode(binary: Binary): Key;
  json(key: Key, writer: JsonWriter): JsonValue;
  encodePrefix?(prefix: Prefix): Binary;
}

/** A key that can also stand before others in a tuple, where its end must be recognisable. */
export interface PartCodec<Key> extends KeyCodec<Key> {
  encodeLeading(key: Key): Binary;
  /** Returns the part's encoded form and what follows it. */
  split(binary: Binary): [part: Binary, rest: Binary];
}

function fixedWidth<Key>(width: number, codec: KeyCodec<Key>): PartCodec<Key> {
  return {
    ...codec,
    encodeLeading: codec.encode,
    split: (binary) => [binary.slice(0, width), binary.slice(width)],
  };
}

function counted<Key>(codec: KeyCodec<Key>): PartCodec<Key> {
  return {
    ...codec,
    encodeLeading(key) {
      const binary = codec.encode(key);
      if (binary.length > 0xff) throw new Error("a leading key part has at most 255 bytes");
      return String.fromCharCode(binary.length) + binary;
    },
    split: (binary) => [binary.slice(1, 1 + binary.charCodeAt(0)), binary.slice(1 + binary.charCodeAt(0))],
  };
}

const address = counted<Address>({
  encode: (key) => key,
  decode: (binary) => binary as Address,
  json: (key, writer) => writer.bech32(key),
});

const text: PartCodec<string> = {
  encode: textToBinary,
  decode: binaryToText,
  json: (key) => key,
  encodeLeading(key) {
    if (key.includes("\0")) throw new Error("a leading text key has no NUL");
    return `${textToBinary(key)}\0`;
  },
  split: (binary) => [binary.slice(0, binary.indexOf("\0")), binary.slice(binary.indexOf("\0") + 1)],
};

type Leading<Parts> = Parts extends readonly [...infer Head, unknown]
  ? Head extends []
    ? never
    : Readonly<Head> | Leading<Head>
  : never;

function tuple<Parts extends unknown[]>(
  ...codecs: { [Index in keyof Parts]: PartCodec<Parts[Index]> }
): KeyCodec<Readonly<Parts>, Leading<Parts>> {
  const last = codecs.length - 1;
  const encode = (parts: readonly unknown[]): Binary => {
    let binary = "";
    for (let index = 0; index < parts.length; index++) {
      binary +=
        index === last ? codecs[index].encode(parts[index]) : codecs[index].encodeLeading(parts[index]);
    }
    return binary;
  };
  return {
    encode,
    encodePrefix: (prefix) => encode(prefix as readonly unknown[]),
    decode(binary) {
      let rest = binary;
      return codecs.map((codec, index) => {
        if (index === last) return codec.decode(rest);
        const [part, following] = codec.split(rest);
        rest = following;
        return codec.decode(part);
      }) as Parts;
    },
    json: (parts, writer) => codecs.map((codec, index) => codec.json(parts[index], writer)),
  };
}

const signBit = 1n << 63n;

export const keys = {
  address,
  text,
  bytes: counted<Uint8Array>({ encode: toBinary, decode: fromBinary, json: toHex }),
  uint64: fixedWidth<bigint>(8, { encode: uint64ToBinary, decode: binaryToUint64, json: String }),
  int64: fixedWidth<bigint>(8, {
    encode: (key) => uint64ToBinary(key + signBit),
    decode: (binary) => binaryToUint64(binary) - signBit,
    json: String,
  }),
  tuple,
  /** The same key, always `width` bytes long and so with no length before it. */
  fixedWidth,
  /** The same key with its length before it, even as a tuple's last part. */
  delimited: <Key>(codec: PartCodec<Key>): PartCodec<Key> => ({
    ...codec,
    encode: codec.encodeLeading,
    decode: (binary) => codec.decode(codec.split(binary)[0]),
  }),
};
