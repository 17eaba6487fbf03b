import { createRequire } from "node:module";
import type * as HashWasm from "hash-wasm";

// The package's main entry holds twenty algorithms; this one loads in a fraction of the time.
const { createBLAKE2b }: typeof HashWasm = createRequire(import.meta.url)(
  "hash-wasm/dist/blake2b.umd.min.js",
);

/** A BLAKE2b-256 hasher of one's own, for input that arrives in pieces. */
export const createBlake2b256 = (): Promise<HashWasm.IHasher> => createBLAKE2b(256);

// WebAssembly is set up asynchronously and handlers never await, so it happens on import.
const hasher = await createBlake2b256();

export const blake2b256 = (bytes: Uint8Array | string): Uint8Array =>
  hasher.init().update(bytes).digest("binary");
