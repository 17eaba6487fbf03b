import { createRequire } from "node:module";
import { once } from "../encoding/once.ts";

/** Loads libsecp256k1. The package's main entry would fall back to slow code without a word. */
function loadNative(): Library | undefined {
  try {
    return createRequire(import.meta.url)("secp256k1/bindings");
  } catch {
    process.emitWarning(
      "libsecp256k1 did not load on this platform; signatures will be about 40 times slower",
    );
    return undefined;
  }
}

/** The part of the `secp256k1` package's interface that is used. Its functions throw on malformed input. */
interface Library {
  ecdsaVerify(signature: Uint8Array, digest: Uint8Array, publicKey: Uint8Array): boolean;
  ecdsaSign(digest: Uint8Array, privateKey: Uint8Array): { signature: Uint8Array };
  ecdsaRecover(signature: Uint8Array, recovery: number, digest: Uint8Array, compressed: boolean): Uint8Array;
  publicKeyCreate(privateKey: Uint8Array, compressed: boolean): Uint8Array;
  publicKeyVerify(publicKey: Uint8Array): boolean;
}

function portableLibrary(): Library {
  const { secp256k1 }: typeof import("@noble/curves/secp256k1.js") = createRequire(import.meta.url)(
    "@noble/curves/secp256k1.js",
  );
  const options = { prehash: false, lowS: true };
  return {
    ecdsaVerify: (signature, digest, publicKey) => secp256k1.verify(signature, digest, publicKey, options),
    ecdsaSign: (digest, privateKey) => ({ signature: secp256k1.sign(digest, privateKey, options) }),
    ecdsaRecover: (signature, recovery, digest, compressed) =>
      secp256k1.Signature.fromBytes(signature)
        .addRecoveryBit(recovery)
        .recoverPublicKey(digest)
        .toBytes(compressed),
    publicKeyCreate: (privateKey, compressed) => secp256k1.getPublicKey(privateKey, compressed),
    publicKeyVerify: (publicKey) => secp256k1.utils.isValidPublicKey(publicKey),
  };
}

const library = once((): Library => loadNative() ?? portableLibrary());

/** Accepts only 64 bytes with a low S, over a 32-byte digest. */
export function verifySecp256k1(publicKey: Uint8Array, digest: Uint8Array, signature: Uint8Array): boolean {
  const { ecdsaVerify } = library();
  try {
    return ecdsaVerify(signature, digest, publicKey);
  } catch {
    return false;
  }
}

/** The uncompressed key that made a signature, or undefined if there is none. */
export function recoverSecp256k1(
  digest: Uint8Array,
  signature: Uint8Array,
  recovery: number,
): Uint8Array | undefined {
  const { ecdsaRecover } = library();
  try {
    return ecdsaRecover(signature, recovery, digest, false);
  } catch {
    return undefined;
  }
}

export const signSecp256k1 = (privateKey: Uint8Array, digest: Uint8Array): Uint8Array =>
  library().ecdsaSign(digest, privateKey).signature;

/** The compressed public key. */
export const secp256k1PublicKey = (privateKey: Uint8Array): Uint8Array =>
  library().publicKeyCreate(privateKey, true);

export const isSecp256k1PublicKey = (bytes: Uint8Array): boolean =>
  (bytes.length === 33 || bytes.length === 65) && library().publicKeyVerify(bytes);
