import { decodeBech32, encodeBech32 } from "./address.ts";
import { parseHex } from "./binary.ts";
import { excerpt } from "./excerpt.ts";
import { UserError } from "./user-error.ts";

export const hashBytes = 32;

/** The URI of content that was first anchored at a height, such as `xrn://12/g/1…`. */
export const contentUri = (height: bigint, segment: string, hash: Uint8Array): string =>
  encodeBech32(`xrn://${height}/${segment}/`, hash);

export interface ContentId {
  readonly hash: Uint8Array;
  /** Only if the id was a URI. */
  readonly uri?: string;
}

/** Reads a hash in hex, or a content URI. */
export function parseContentId(text: string): ContentId {
  const isUri = /^xrn:\/\/\d+\/[a-z]+\/1/i.test(text);
  const hash = isUri ? decodeBech32(text).bytes : parseHex(text);
  if (hash?.length === hashBytes) return isUri ? { hash, uri: text.toLowerCase() } : { hash };
  throw new UserError(`"${excerpt(text)}" is neither a hash of 64 hex digits nor an xrn:// URI`);
}
