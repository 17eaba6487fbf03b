import type { Any } from "@bufbuild/protobuf/wkt";
import { sha256 } from "../crypto/hashes.ts";
import { packPublicKey } from "../crypto/public-keys.ts";
import { secp256k1PublicKey, signSecp256k1 } from "../crypto/secp256k1.ts";
import { privateKeyFromMnemonic } from "./mnemonic.ts";
import { addressBytesOf } from "./public-key.ts";

export interface Signer {
  readonly publicKey: Any;
  readonly addressBytes: Uint8Array;
  /** Signs the SHA-256 of `bytes`. */
  sign(bytes: Uint8Array): Uint8Array;
}

export function signerFromPrivateKey(privateKey: Uint8Array): Signer {
  const publicKey = packPublicKey({ kind: "secp256k1", bytes: secp256k1PublicKey(privateKey) });
  return {
    publicKey,
    addressBytes: addressBytesOf(publicKey),
    sign: (bytes) => signSecp256k1(privateKey, sha256(bytes)),
  };
}

export const signerFromMnemonic = (mnemonic: string, hdPath?: string): Signer =>
  signerFromPrivateKey(privateKeyFromMnemonic(mnemonic, hdPath));
