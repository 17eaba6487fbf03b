import { directSignBytes } from "../app/transaction/sign-bytes.ts";
import { privateKeyFromMnemonic } from "../client/mnemonic.ts";
import { sha256 } from "../crypto/hashes.ts";
import { secp256k1PublicKey, signSecp256k1 } from "../crypto/secp256k1.ts";
import { toBase64 } from "../encoding/binary.ts";
import type { FundedAccount } from "../node/development-node.ts";

export interface DirectSignDoc {
  bodyBytes: Uint8Array;
  authInfoBytes: Uint8Array;
  chainId: string;
  accountNumber: bigint;
}

/** What CosmJS calls an OfflineDirectSigner. */
export interface DirectSigner {
  getAccounts(): Promise<readonly { address: string; algo: "secp256k1"; pubkey: Uint8Array }[]>;
  signDirect(
    address: string,
    signDoc: DirectSignDoc,
  ): Promise<{
    signed: DirectSignDoc;
    signature: { pub_key: { type: string; value: string }; signature: string };
  }>;
}

const privateKeys = new Map<string, Uint8Array>();

export function privateKeyOf({ mnemonic, hdPath }: FundedAccount): Uint8Array {
  const key = privateKeys.get(hdPath) ?? privateKeyFromMnemonic(mnemonic, hdPath);
  privateKeys.set(hdPath, key);
  return key;
}

export function directSigner(accounts: readonly FundedAccount[]): DirectSigner {
  return {
    getAccounts: async () =>
      accounts.map((account) => ({
        address: account.address,
        algo: "secp256k1",
        pubkey: secp256k1PublicKey(privateKeyOf(account)),
      })),

    async signDirect(address, signed) {
      const account = accounts.find((candidate) => candidate.address === address);
      if (!account) throw new Error(`this signer has no key for ${address}`);
      const key = privateKeyOf(account);
      const signature = signSecp256k1(key, sha256(directSignBytes(signed, { ...signed, sequence: 0n })));
      const publicKey = { type: "tendermint/PubKeySecp256k1", value: toBase64(secp256k1PublicKey(key)) };
      return { signed, signature: { pub_key: publicKey, signature: toBase64(signature) } };
    },
  };
}
