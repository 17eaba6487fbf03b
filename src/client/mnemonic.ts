import { pbkdf2Sync } from "node:crypto";
import { HDKey } from "@scure/bip32";
import { generateMnemonic, validateMnemonic } from "@scure/bip39";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { UserError } from "../encoding/user-error.ts";

const defaultHdPath = "m/44'/118'/0'/0/0";

export const newMnemonic = (): string => generateMnemonic(wordlist, 256);

/** Errors point at a word by its place, and never repeat it. */
function normalize(mnemonic: string): string {
  const words = mnemonic.normalize("NFKD").toLowerCase().match(/\S+/g) ?? [];
  if (![12, 15, 18, 21, 24].includes(words.length)) {
    throw new UserError(`invalid mnemonic: it has ${words.length} words, not 12, 15, 18, 21 or 24`);
  }
  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown >= 0)
    throw new UserError(`invalid mnemonic: word ${unknown + 1} is not in the BIP-39 English list`);
  if (validateMnemonic(words.join(" "), wordlist)) return words.join(" ");
  throw new UserError("invalid mnemonic: the checksum fails, so a word is wrong or out of place");
}

/** The BIP-44 key of a BIP-39 mnemonic. */
export function privateKeyFromMnemonic(
  mnemonic: string,
  hdPath = defaultHdPath,
  passphrase = "",
): Uint8Array {
  // Node's own PBKDF2 is some twenty times quicker than the library's.
  const seed = pbkdf2Sync(normalize(mnemonic), `mnemonic${passphrase.normalize("NFKD")}`, 2048, 64, "sha512");
  try {
    return HDKey.fromMasterSeed(seed).derive(hdPath).privateKey as Uint8Array;
  } catch {
    throw new UserError(`"${hdPath}" is not an HD path such as ${defaultHdPath}`);
  }
}
