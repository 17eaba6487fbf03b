import { bech32 } from "@scure/base";
import { type Binary, fromBinary, toBinary } from "./binary.ts";
import { UserError } from "./user-error.ts";

/** The bytes of an account's address. Two addresses compare with `===`. */
export type Address = Binary & { readonly brand: "Address" };

export const addressFromBytes = (bytes: Uint8Array): Address => toBinary(bytes) as Address;

export const maximumAddressBytes = 255;
const maximumTextLength = 1023;
const cacheEntries = 20_000;

/** Printable ASCII without capitals, as bech32 allows. */
export const isPrefix = (text: string): boolean => /^[!-@[-~]{1,83}$/.test(text);

export const encodeBech32 = (prefix: string, bytes: Uint8Array): string =>
  bech32.encode(prefix, bech32.toWords(bytes), false);

export function decodeBech32(text: string): { prefix: string; bytes: Uint8Array } {
  if (text.trim() === "") throw new UserError("empty address string is not allowed");
  const decoded = text.length <= maximumTextLength ? bech32.decodeUnsafe(text, false) : undefined;
  const bytes = decoded ? bech32.fromWordsUnsafe(decoded.words) : undefined;
  // The library's own wording would end up in results, and may change between its versions.
  if (!decoded || !bytes) throw new UserError(`decoding bech32 failed: ${diagnose(text)}`);
  return { prefix: decoded.prefix, bytes };
}

function diagnose(text: string): string {
  if (text.length < 8 || text.length > maximumTextLength)
    return `invalid bech32 string length ${text.length}`;
  if (/[a-z]/.test(text) && /[A-Z]/.test(text)) return "string not all lowercase or all uppercase";
  const separator = text.lastIndexOf("1");
  if (separator < 1 || separator + 7 > text.length) return `invalid separator index ${separator}`;
  const stranger = /[^02-9ac-hj-np-z]/i.exec(text.slice(separator + 1))?.[0];
  return stranger ? `invalid character not part of charset: ${stranger.charCodeAt(0)}` : "invalid checksum";
}

/** A sound address, but of another chain. */
export class ForeignAddress extends UserError {}

/** Converts one chain's addresses, remembering recent ones: a transaction names each several times. */
export class AddressCodec {
  readonly #addresses = new Map<string, Address>();
  readonly #texts = new Map<Address, string>();

  constructor(readonly prefix: string) {}

  parse(text: string): Address {
    const known = this.#addresses.get(text);
    if (known !== undefined) return known;
    const { prefix, bytes } = decodeBech32(text);
    if (prefix !== this.prefix) {
      throw new ForeignAddress(`hrp does not match bech32 prefix: expected '${this.prefix}' got '${prefix}'`);
    }
    if (bytes.length === 0 || bytes.length > maximumAddressBytes) {
      throw new UserError(`an address has 1 to ${maximumAddressBytes} bytes, not ${bytes.length}`);
    }
    const address = addressFromBytes(bytes);
    this.#remember(address, text.toLowerCase());
    return address;
  }

  format(address: Address): string {
    return (
      this.#texts.get(address) ?? this.#remember(address, encodeBech32(this.prefix, fromBinary(address)))
    );
  }

  #remember(address: Address, text: string): string {
    if (this.#texts.size >= cacheEntries) {
      this.#texts.clear();
      this.#addresses.clear();
    }
    this.#addresses.set(text, address);
    this.#texts.set(address, text);
    return text;
  }
}
