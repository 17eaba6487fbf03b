import { toHex } from "../../encoding/binary.ts";

export const fromBigEndian = (bytes: Uint8Array): bigint => BigInt(`0x${toHex(bytes)}`);

/** In 32 bytes. */
export const toBigEndian = (number: bigint): Uint8Array =>
  Buffer.from(number.toString(16).padStart(64, "0"), "hex");
