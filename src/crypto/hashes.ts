import { hash } from "node:crypto";

/** By way of a string, since Node gives a digest in a buffer of its own at twice the cost. */
export const sha256 = (bytes: Uint8Array | string): Uint8Array =>
  Buffer.from(hash("sha256", bytes, "binary"), "latin1");
