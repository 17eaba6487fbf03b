import type { Any } from "@bufbuild/protobuf/wkt";
import { type DevelopmentAccount, developmentAccounts, developmentMnemonic } from "../chain/development.ts";
import { type KeyRecord, Keyring, keyringBackends } from "../client/keyring.ts";
import { addressBytesOf } from "../client/public-key.ts";
import { equalBytes } from "../encoding/binary.ts";
import { UserError } from "../encoding/user-error.ts";
import { refuse, shown } from "./arguments.ts";
import { homeOf } from "./flags.ts";
import { askPassphrase } from "./prompt.ts";
import { readAddress, type Session } from "./session.ts";

/** A key of the keyring, or a development account. */
export interface Key {
  readonly name: string;
  readonly type: KeyRecord["type"];
  readonly addressBytes: Uint8Array;
  publicKey(): Promise<Any>;
  privateKey(): Promise<Uint8Array>;
}

// The curve's code loads only to sign: a query by name must not pay for it.
const loadSigner = () => import("../client/signer.ts");

function developmentKey({ name, hdPath, addressBytes }: DevelopmentAccount): Key {
  let derived: Uint8Array | undefined;
  const privateKey = async () =>
    (derived ??= (await import("../client/mnemonic.ts")).privateKeyFromMnemonic(developmentMnemonic, hdPath));
  const publicKey = async () => (await loadSigner()).signerFromPrivateKey(await privateKey()).publicKey;
  return { name, type: "local", addressBytes: Buffer.from(addressBytes, "hex"), publicKey, privateKey };
}

/** Finds keys by name or address: in the keyring first, then among a development chain's accounts. */
export class KeyFinder {
  readonly keyring: Keyring;
  readonly #session: Session;
  readonly #directory: string;

  constructor(session: Session) {
    const { flags, settings } = session;
    const given = flags.keyringBackend ?? settings["keyring-backend"] ?? "file";
    const backend =
      keyringBackends.find((name) => name === given) ?? refuse("--keyring-backend", "file or test", given);
    this.#session = session;
    this.#directory = flags.keyringDir ?? homeOf(flags);
    this.keyring = new Keyring(this.#directory, backend, askPassphrase);
  }

  #stored(record: KeyRecord): Key {
    return {
      ...record,
      addressBytes: addressBytesOf(record.publicKey),
      publicKey: async () => record.publicKey,
      privateKey: () => this.keyring.privateKey(record),
    };
  }

  /** The keyring's keys and, in a development chain's home, its accounts. */
  list(): Key[] {
    const stored = this.keyring.list().map((record) => this.#stored(record));
    const accounts = this.#session.settings.development ? developmentAccounts : [];
    return [...stored, ...accounts.filter(({ name }) => !this.keyring.find(name)).map(developmentKey)];
  }

  async find(text: string): Promise<Key | undefined> {
    const named = this.keyring.find(text);
    if (named) return this.#stored(named);
    const bytes = readAddress(text)?.bytes;
    const matches = (key: Key) => (bytes ? equalBytes(key.addressBytes, bytes) : key.name === text);
    const stored = bytes
      ? this.keyring
          .list()
          .map((record) => this.#stored(record))
          .filter(matches)
      : [];
    if (stored.length > 0) return stored.find(({ type }) => type !== "offline") ?? stored[0];
    const account = developmentAccounts.map(developmentKey).find(matches);
    return account && (await this.#session.isDevelopment()) ? account : undefined;
  }

  async require(text: string, name: string): Promise<Key> {
    const key = await this.find(text);
    if (key) return key;
    throw new UserError(`${name}: no key for ${shown(text)} (${await this.whyMissing(text)})`);
  }

  async whyMissing(text: string): Promise<string> {
    const other = keyringBackends.find((backend) =>
      new Keyring(this.#directory, backend, askPassphrase).find(text),
    );
    if (other) return `that key needs --keyring-backend ${other}`;
    const missing = `${this.keyring.folder} has no such key`;
    const isAccount = developmentAccounts.some(({ name }) => name === text);
    return isAccount ? `${missing}, and no development chain answers at --node` : missing;
  }
}
