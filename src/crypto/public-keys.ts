import { hash } from "node:crypto";
import { fromBinary } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type Address, addressFromBytes } from "../encoding/address.ts";
import { packAny, typeUrlOf } from "../encoding/any.ts";
import { UserError } from "../encoding/user-error.ts";
import { PubKeySchema as Ed25519Schema } from "../generated/cosmos/crypto/ed25519/keys_pb.ts";
import { LegacyAminoPubKeySchema } from "../generated/cosmos/crypto/multisig/keys_pb.ts";
import { PubKeySchema as Secp256k1Schema } from "../generated/cosmos/crypto/secp256k1/keys_pb.ts";
import { sha256 } from "./hashes.ts";

export interface SingleKey {
  readonly kind: "secp256k1" | "ed25519";
  readonly bytes: Uint8Array;
}

export interface MultisigKey {
  readonly kind: "multisig";
  readonly threshold: number;
  readonly keys: readonly PublicKey[];
}

/** The key of an account. */
export type PublicKey = SingleKey | MultisigKey;

const maximumNesting = 4;

const singleKinds = [
  { kind: "secp256k1", schema: Secp256k1Schema, length: 33 },
  { kind: "ed25519", schema: Ed25519Schema, length: 32 },
] as const;

export const publicKeyFiles = [Secp256k1Schema.file, Ed25519Schema.file, LegacyAminoPubKeySchema.file];

export function unpackPublicKey(packed: Any, depth = 0): PublicKey {
  for (const { kind, schema, length } of singleKinds) {
    if (packed.typeUrl !== typeUrlOf(schema)) continue;
    const bytes = fromBinary(schema, packed.value).key;
    if (bytes.length !== length)
      throw new UserError(`a ${kind} key has ${length} bytes, not ${bytes.length}`);
    return { kind, bytes };
  }
  if (packed.typeUrl !== typeUrlOf(LegacyAminoPubKeySchema)) {
    throw new UserError(`unrecognized public key type: ${packed.typeUrl}`);
  }
  if (depth >= maximumNesting) throw new UserError(`multisig keys nest at most ${maximumNesting} deep`);
  const { threshold, publicKeys } = fromBinary(LegacyAminoPubKeySchema, packed.value);
  if (threshold < 1 || threshold > publicKeys.length) {
    throw new UserError(`a threshold of ${threshold} does not fit ${publicKeys.length} keys`);
  }
  return { kind: "multisig", threshold, keys: publicKeys.map((key) => unpackPublicKey(key, depth + 1)) };
}

export function packPublicKey(key: PublicKey): Any {
  if (key.kind !== "multisig") {
    return packAny(key.kind === "secp256k1" ? Secp256k1Schema : Ed25519Schema, { key: key.bytes });
  }
  return packAny(LegacyAminoPubKeySchema, {
    threshold: key.threshold,
    publicKeys: key.keys.map(packPublicKey),
  });
}

const aminoPrefixes = { secp256k1: "eb5ae987", ed25519: "1624de64", multisig: "22c1f7e2" } as const;

/** Amino's binary form, which survives in multisig addresses and in the size of a simulated signature. */
export function aminoPublicKey(key: PublicKey): Uint8Array {
  const writer = new BinaryWriter().raw(Buffer.from(aminoPrefixes[key.kind], "hex"));
  if (key.kind !== "multisig") return writer.bytes(key.bytes).finish();
  writer.tag(1, WireType.Varint).uint32(key.threshold);
  for (const member of key.keys) writer.tag(2, WireType.LengthDelimited).bytes(aminoPublicKey(member));
  return writer.finish();
}

export function addressOfKey(key: PublicKey): Address {
  if (key.kind === "secp256k1") return hash("ripemd160", sha256(key.bytes), "binary") as Address;
  return addressFromBytes(sha256(key.kind === "multisig" ? aminoPublicKey(key) : key.bytes).subarray(0, 20));
}

/** The single keys in a key. */
export const countKeys = (key: PublicKey): number =>
  key.kind === "multisig" ? key.keys.reduce((count, member) => count + countKeys(member), 0) : 1;
