import { blake2b } from "@noble/hashes/blake2.js";
import { toUtf8 } from "../encoding/binary.ts";

export const blake2b256 = (content: Uint8Array | string): Uint8Array =>
  blake2b(typeof content === "string" ? toUtf8(content) : content, { dkLen: 32 });
