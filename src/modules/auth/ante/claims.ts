import type { Registry } from "@bufbuild/protobuf";
import { refuseAs } from "../../../app/checks.ts";
import { ChainError } from "../../../app/errors.ts";
import type { Event } from "../../../app/events.ts";
import type { Transaction } from "../../../app/transaction/decode.ts";
import { addressOfKey, type PublicKey, unpackPublicKey } from "../../../crypto/public-keys.ts";
import type { Address } from "../../../encoding/address.ts";
import { invalidPublicKey, unauthorized } from "../../../generated/core/errors.ts";
import { readSignature, type Signature } from "./signatures.ts";

/** What a transaction says of one signer. It is read once, however often the transaction runs. */
export interface Claim {
  readonly key: PublicKey | undefined;
  readonly keyAddress: Address | undefined;
  readonly signature: Signature;
  readonly sequence: bigint;
  /** The account number under which the signature was found right. An account's key never changes. */
  verifiedFor?: bigint;
  events?: readonly Event[];
}

export function claimsOf(transaction: Transaction, registry: Registry): readonly Claim[] {
  const known = transaction.remembered.get(claimsOf) as Claim[] | undefined;
  if (known) return known;
  const { signerInfos } = transaction.authInfo;
  const { signatures } = transaction.raw;
  if (signatures.length !== signerInfos.length) {
    throw new ChainError(
      unauthorized,
      `${signatures.length} signatures for ${signerInfos.length} signer infos`,
    );
  }
  const claims = signerInfos.map(({ publicKey, modeInfo, sequence }, index): Claim => {
    const key = publicKey && refuseAs(invalidPublicKey, () => unpackPublicKey(publicKey));
    const signature = refuseAs(unauthorized, () => readSignature(modeInfo, signatures[index], registry));
    return { key, keyAddress: key && addressOfKey(key), signature, sequence };
  });
  transaction.remembered.set(claimsOf, claims);
  return claims;
}
