/**
 * Bytes held in a string, one character a byte. Such strings compare in byte order, join cheaply and
 * key a Map, which is why store keys and addresses use them.
 */
export type Binary = string;

/** A Buffer over the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export const toBinary = (bytes: Uint8Array): Binary => asBuffer(bytes).toString("latin1");
export const fromBinary = (binary: Binary): Uint8Array => Buffer.from(binary, "latin1");

export const toUtf8 = (text: string): Uint8Array => Buffer.from(text, "utf8");
export const fromUtf8 = (bytes: Uint8Array): string => asBuffer(bytes).toString("utf8");

export const toHex = (bytes: Uint8Array): string => asBuffer(bytes).toString("hex");
export const toUpperHex = (bytes: Uint8Array): string => toHex(bytes).toUpperCase();
export const toBase64 = (bytes: Uint8Array): string => asBuffer(bytes).toString("base64");

/** Undefined for text that is not hex: Buffer alone would drop the bad part silently. */
export function parseHex(text: string): Uint8Array | undefined {
  const bytes = Buffer.from(text, "hex");
  return bytes.length * 2 === text.length && !/[^0-9a-fA-F]/.test(text) ? bytes : undefined;
}

/** Undefined for text that is not base64, in the standard or the URL alphabet. */
export function parseBase64(text: string): Uint8Array | undefined {
  const valid = /^[A-Za-z0-9+/_-]*={0,2}$/.test(text) && text.length % 4 !== 1;
  return valid ? Buffer.from(text, "base64") : undefined;
}

export const equalBytes = (left: Uint8Array, right: Uint8Array): boolean => Buffer.compare(left, right) === 0;

/** The UTF-8 bytes of a text. */
export function textToBinary(text: string): Binary {
  return /[\u0080-\uffff]/.test(text) ? toBinary(toUtf8(text)) : text;
}

export const binaryToText = (binary: Binary): string => fromUtf8(fromBinary(binary));

/** Eight big-endian bytes, which sort as the numbers do. */
export function uint64ToBinary(value: bigint): Binary {
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeBigUInt64BE(value);
  return bytes.toString("latin1");
}

export const binaryToUint64 = (binary: Binary): bigint => Buffer.from(binary, "latin1").readBigUInt64BE();

/** The first key after all that start with `prefix`, or undefined if there is none. */
export function prefixEnd(prefix: Binary): Binary | undefined {
  for (let index = prefix.length - 1; index >= 0; index--) {
    const byte = prefix.charCodeAt(index);
    if (byte < 0xff) return prefix.slice(0, index) + String.fromCharCode(byte + 1);
  }
  return undefined;
}
