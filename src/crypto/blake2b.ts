import { createRequire } from "node:module";
import { blake2b } from "@noble/hashes/blake2.js";
import type * as HashWasm from "hash-wasm";
import { toUtf8 } from "../encoding/binary.ts";

/** A BLAKE2b-256 hasher of one's own, for input that arrives in pieces. */
export async function createBlake2b256(): Promise<HashWasm.IHasher> {
  // The package's main entry holds twenty algorithms; this one loads in a fraction of the time.
  const library: typeof HashWasm = createRequire(import.meta.url)("hash-wasm/dist/blake2b.umd.min.js");
  return library.createBLAKE2b(256);
}

let loading: Promise<void> | undefined;
let quick: HashWasm.IHasher | undefined;

/**
 * The WebAssembly hasher is ten times quicker, but it loads asynchronously and would slow every start.
 * So the first call sets it loading, and JavaScript gives the same hashes until it is there.
 */
export function blake2b256(content: Uint8Array | string): Uint8Array {
  const bytes = typeof content === "string" ? toUtf8(content) : content;
  if (quick) return quick.init().update(bytes).digest("binary");
  loading ??= createBlake2b256().then((hasher) => {
    quick = hasher;
  });
  return blake2b(bytes, { dkLen: 32 });
}
