import { createPrivateKey, createPublicKey, sign, verify } from "node:crypto";
import { asBuffer } from "../encoding/binary.ts";

/** What stands before a seed in its PKCS #8 form (RFC 8410). */
const seedPrefix = Buffer.from("302e020100300506032b657004220420", "hex");

export interface Ed25519Key {
  readonly publicKey: Uint8Array;
  sign(message: Uint8Array): Uint8Array;
}

export function ed25519FromSeed(seed: Uint8Array): Ed25519Key {
  const key = createPrivateKey({ key: Buffer.concat([seedPrefix, seed]), format: "der", type: "pkcs8" });
  return {
    publicKey: createPublicKey(key).export({ format: "der", type: "spki" }).subarray(-32),
    sign: (message) => sign(null, message, key),
  };
}

export function verifyEd25519(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  if (publicKey.length !== 32 || signature.length !== 64) return false;
  const key = { kty: "OKP", crv: "Ed25519", x: asBuffer(publicKey).toString("base64url") };
  return verify(null, message, { key, format: "jwk" }, signature);
}
