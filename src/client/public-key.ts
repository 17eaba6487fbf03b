import type { Any } from "@bufbuild/protobuf/wkt";
import { sha256 } from "../crypto/hashes.ts";
import { addressOfKey, unpackPublicKey } from "../crypto/public-keys.ts";
import { verifySecp256k1 } from "../crypto/secp256k1.ts";
import { fromBinary } from "../encoding/binary.ts";

export const addressBytesOf = (publicKey: Any): Uint8Array =>
  fromBinary(addressOfKey(unpackPublicKey(publicKey)));

/** Whether a single secp256k1 key signed these bytes. */
export function verifies(publicKey: Any, bytes: Uint8Array, signature: Uint8Array): boolean {
  const key = unpackPublicKey(publicKey);
  return key.kind === "secp256k1" && verifySecp256k1(key.bytes, sha256(bytes), signature);
}
