import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from "node:crypto";
import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { create } from "@bufbuild/protobuf";
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { toBase64 } from "../encoding/binary.ts";
import { readJsonFile } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";

export const keyringBackends = ["file", "test"] as const;
export type KeyringBackend = (typeof keyringBackends)[number];

/** What is public about a key. `offline` is a public key alone. */
export interface KeyRecord {
  readonly name: string;
  readonly type: "local" | "multi" | "offline";
  readonly publicKey: Any;
}

interface Sealed {
  readonly cost: number;
  readonly salt: string;
  readonly nonce: string;
  readonly ciphertext: string;
  readonly tag: string;
}

interface KeyFile {
  readonly format: 1;
  readonly type: KeyRecord["type"];
  readonly public_key: { readonly type_url: string; readonly value: string };
  readonly private_key?: string | Sealed;
}

const scryptCost = 2 ** 17;
const minimumPassphraseLength = 8;
const bytesOf = (base64: string): Buffer => Buffer.from(base64, "base64");

const stretch = (passphrase: string, salt: Uint8Array, cost: number): Buffer =>
  scryptSync(passphrase.normalize("NFKD"), salt, 32, { N: cost, maxmem: 256 * scryptCost * 8 });

/** The public key is authenticated too, so that a file cannot be edited to show another address. */
function seal(privateKey: Uint8Array, publicKey: Uint8Array, passphrase: string): Sealed {
  const [salt, nonce] = [randomBytes(16), randomBytes(12)];
  const cipher = createCipheriv("aes-256-gcm", stretch(passphrase, salt, scryptCost), nonce).setAAD(
    publicKey,
  );
  const ciphertext = toBase64(Buffer.concat([cipher.update(privateKey), cipher.final()]));
  return {
    cost: scryptCost,
    salt: toBase64(salt),
    nonce: toBase64(nonce),
    ciphertext,
    tag: toBase64(cipher.getAuthTag()),
  };
}

function unseal(
  { cost, salt, nonce, ciphertext, tag }: Sealed,
  publicKey: Uint8Array,
  passphrase: string,
): Uint8Array {
  try {
    const decipher = createDecipheriv(
      "aes-256-gcm",
      stretch(passphrase, bytesOf(salt), cost),
      bytesOf(nonce),
    );
    decipher.setAAD(publicKey).setAuthTag(bytesOf(tag));
    return Buffer.concat([decipher.update(bytesOf(ciphertext)), decipher.final()]);
  } catch {
    throw new UserError("incorrect passphrase, or the key's file is damaged");
  }
}

const isKeyName = (name: string): boolean => /^[\p{L}\p{N}_][\p{L}\p{N}_.@+ -]{0,63}$/u.test(name);

/** Keys by name, one file each. Public keys are in the clear, so only signing needs the passphrase. */
export class Keyring {
  readonly folder: string;
  readonly backend: KeyringBackend;
  readonly #askPassphrase: (isNew: boolean) => Promise<string>;
  #passphrase?: string;

  constructor(
    directory: string,
    backend: KeyringBackend,
    askPassphrase: (isNew: boolean) => Promise<string>,
  ) {
    this.folder = join(directory, `keyring-${backend}`);
    this.backend = backend;
    this.#askPassphrase = askPassphrase;
  }

  #path(name: string): string {
    return join(this.folder, `${name}.json`);
  }

  #read(name: string): KeyFile {
    const file = readJsonFile(this.#path(name)) as KeyFile | null;
    if (file?.format === 1 && typeof file.public_key?.value === "string") return file;
    throw new UserError(`${this.#path(name)} is not a key file that this version can read`);
  }

  find(name: string): KeyRecord | undefined {
    if (!isKeyName(name) || !existsSync(this.#path(name))) return undefined;
    const { type, public_key: key } = this.#read(name);
    return { name, type, publicKey: create(AnySchema, { typeUrl: key.type_url, value: bytesOf(key.value) }) };
  }

  list(): KeyRecord[] {
    const files = existsSync(this.folder)
      ? readdirSync(this.folder).filter((file) => file.endsWith(".json"))
      : [];
    return files.sort().flatMap((file) => this.find(file.slice(0, -".json".length)) ?? []);
  }

  async privateKey({ name, type, publicKey }: KeyRecord): Promise<Uint8Array> {
    const stored = this.#read(name).private_key;
    if (!stored)
      throw new UserError(
        `the key ${name} is ${type === "multi" ? "a multisig" : "public only"} and cannot sign by itself`,
      );
    if (typeof stored === "string") return bytesOf(stored);
    this.#passphrase ??= await this.#askPassphrase(false);
    return unseal(stored, publicKey.value, this.#passphrase);
  }

  /** One passphrase opens a whole keyring, so a new key takes that of the others. */
  async #sealingPassphrase(): Promise<string> {
    const other = this.list().find(({ type }) => type === "local");
    if (other) await this.privateKey(other);
    this.#passphrase ??= await this.#askPassphrase(true);
    if (this.#passphrase.length >= minimumPassphraseLength) return this.#passphrase;
    throw new UserError(`the passphrase must have at least ${minimumPassphraseLength} characters`);
  }

  /** Refuses a name that is malformed or taken: a key is never overwritten. */
  requireFree(name: string): void {
    if (!isKeyName(name))
      throw new UserError(
        "a key's name has 1 to 64 letters, digits, spaces and _.@+- and starts with a letter or digit",
      );
    if (existsSync(this.#path(name)))
      throw new UserError(`a key named ${name} already exists; delete or rename it first`);
  }

  async add({ name, type, publicKey }: KeyRecord, privateKey?: Uint8Array): Promise<void> {
    this.requireFree(name);
    const stored =
      privateKey &&
      (this.backend === "test"
        ? toBase64(privateKey)
        : seal(privateKey, publicKey.value, await this.#sealingPassphrase()));
    const file: KeyFile = {
      format: 1,
      type,
      public_key: { type_url: publicKey.typeUrl, value: toBase64(publicKey.value) },
      private_key: stored,
    };
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const descriptor = openSync(this.#path(name), "wx", 0o600);
    try {
      writeFileSync(descriptor, `${JSON.stringify(file, null, 2)}\n`);
      fsyncSync(descriptor);
    } catch (error) {
      rmSync(this.#path(name));
      throw error;
    } finally {
      closeSync(descriptor);
    }
  }

  rename({ name }: KeyRecord, newName: string): void {
    this.requireFree(newName);
    linkSync(this.#path(name), this.#path(newName));
    rmSync(this.#path(name));
  }

  delete({ name }: KeyRecord): void {
    rmSync(this.#path(name));
  }
}
