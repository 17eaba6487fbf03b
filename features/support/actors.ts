import { developmentAccounts, developmentMnemonic } from "../../src/chain/development.ts";
import { privateKeyFromMnemonic } from "../../src/client/mnemonic.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { addressOfKey } from "../../src/crypto/public-keys.ts";
import { secp256k1PublicKey } from "../../src/crypto/secp256k1.ts";
import { AddressCodec } from "../../src/encoding/address.ts";

const keys = new Map();

/** Any name is an actor. The ten development accounts are funded; the others have no account at first. */
export function actorKeys(name) {
  if (!keys.has(name)) {
    const funded = developmentAccounts.find((account) => account.name === name);
    const privateKey = funded
      ? privateKeyFromMnemonic(developmentMnemonic, funded.hdPath)
      : sha256(`actor ${name}`);
    keys.set(name, { privateKey, publicKey: { kind: "secp256k1", bytes: secp256k1PublicKey(privateKey) } });
  }
  return keys.get(name);
}

export const addressOf = (publicKey, prefix) => new AddressCodec(prefix).format(addressOfKey(publicKey));

export const actorAddress = (name, prefix) => addressOf(actorKeys(name).publicKey, prefix);

export const moduleAddress = (name, prefix) =>
  new AddressCodec(prefix).format(Buffer.from(sha256(name)).toString("latin1", 0, 20));
