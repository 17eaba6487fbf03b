// CometBFT's key files, so that a home can move between the embedded producer and CometBFT.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { create } from "@bufbuild/protobuf";
import { type Ed25519Key, ed25519FromSeed } from "../crypto/ed25519.ts";
import { consensusAddress } from "../crypto/tendermint.ts";
import { equalBytes, parseBase64, toBase64, toHex, toUpperHex } from "../encoding/binary.ts";
import { readJsonFile } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";
import { type PublicKey, PublicKeySchema } from "../generated/tendermint/crypto/keys_pb.ts";

const privateKeyType = "tendermint/PrivKeyEd25519";

export const publicKeyTypes = {
  ed25519: { name: "tendermint/PubKeyEd25519", length: 32 },
  secp256k1: { name: "tendermint/PubKeySecp256k1", length: 33 },
} as const;

export const ed25519PublicKey = (value: Uint8Array): PublicKey =>
  create(PublicKeySchema, { sum: { case: "ed25519", value } });

export function publicKeyToJson(key: PublicKey | undefined): { type: string; value: string } | null {
  return key?.sum.case ? { type: publicKeyTypes[key.sum.case].name, value: toBase64(key.sum.value) } : null;
}

function readKey(path: string): Ed25519Key {
  const file = readJsonFile(path) as { priv_key?: { type?: unknown; value?: unknown } } | null;
  const { type, value } = file?.priv_key ?? {};
  const bytes = type === privateKeyType && typeof value === "string" ? parseBase64(value) : undefined;
  if (bytes?.length !== 64)
    throw new UserError(`${path}: priv_key must be a ${privateKeyType} of 64 bytes in base64`);
  const key = ed25519FromSeed(bytes.subarray(0, 32));
  if (!equalBytes(key.publicKey, bytes.subarray(32))) {
    throw new UserError(`${path}: priv_key is damaged: its two halves do not belong together`);
  }
  return key;
}

function loadKey(path: string, publicFields: (key: Ed25519Key) => object): Ed25519Key {
  if (existsSync(path)) return readKey(path);
  const seed = randomBytes(32);
  const key = ed25519FromSeed(seed);
  const value = toBase64(Buffer.concat([seed, key.publicKey]));
  const text = JSON.stringify({ ...publicFields(key), priv_key: { type: privateKeyType, value } }, null, 2);
  mkdirSync(dirname(path), { recursive: true });
  // Renamed into place, so that a crash never leaves half a key.
  writeFileSync(`${path}.new`, `${text}\n`, { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
  return key;
}

/** Reads priv_validator_key.json, or makes it if there is none. */
export const loadValidatorKey = (path: string): Ed25519Key =>
  loadKey(path, ({ publicKey }) => ({
    address: toUpperHex(consensusAddress(publicKey)),
    pub_key: publicKeyToJson(ed25519PublicKey(publicKey)),
  }));

/** Reads node_key.json, or makes it if there is none. */
export const loadNodeKey = (path: string): Ed25519Key => loadKey(path, () => ({}));

export const nodeId = (key: Ed25519Key): string => toHex(consensusAddress(key.publicKey));
