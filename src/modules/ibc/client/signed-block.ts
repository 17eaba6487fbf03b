// Who signed a header, and with how much power.
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import { verifyEd25519 } from "../../../crypto/ed25519.ts";
import { consensusAddress, headerHash, validatorSetHash, voteSignBytes } from "../../../crypto/tendermint.ts";
import { type Binary, equalBytes, toBinary } from "../../../encoding/binary.ts";
import { invalidHeader } from "../../../generated/ibc/errors.ts";
import type { Fraction, Header } from "../../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import type { Header as BlockHeader, Commit } from "../../../generated/tendermint/types/types_pb.ts";
import { BlockIDFlag, type ValidatorSet } from "../../../generated/tendermint/types/validator_pb.ts";

const maximumValidators = 10_000;
const signatureGas = 2500;

export interface Voters {
  readonly hash: Uint8Array;
  readonly totalPower: bigint;
  readonly byAddress: ReadonlyMap<Binary, { readonly key: Uint8Array; readonly power: bigint }>;
}

/** The set's hash covers only keys and powers, so its addresses and its total are worked out, not believed. */
export function readVoters(set: ValidatorSet | undefined): Voters {
  const validators = set?.validators ?? [];
  if (validators.length === 0 || validators.length > maximumValidators) {
    throw new ChainError(invalidHeader, `a validator set has 1 to ${maximumValidators} validators`);
  }
  const byAddress = new Map<Binary, { key: Uint8Array; power: bigint }>();
  let totalPower = 0n;
  for (const { pubKey, votingPower: power } of validators) {
    if (pubKey?.sum.case !== "ed25519" || power < 0n) {
      throw new ChainError(invalidHeader, "every validator needs an ed25519 key, and no power is negative");
    }
    byAddress.set(toBinary(consensusAddress(pubKey.sum.value)), { key: pubKey.sum.value, power });
    totalPower += power;
  }
  return { hash: validatorSetHash(validators), totalPower, byAddress };
}

/** A header whose commit and validators are known to be its own. Nothing is yet known of the signatures. */
export class SignedBlock {
  readonly header: BlockHeader;
  readonly hash: Uint8Array;
  readonly voters: Voters;
  readonly #commit: Commit;
  readonly #verified = new Set<Binary>();

  constructor({ signedHeader, validatorSet }: Header) {
    const { header, commit } = signedHeader ?? {};
    if (!header || !commit) throw new ChainError(invalidHeader, "the header or its commit is missing");
    this.header = header;
    this.#commit = commit;
    this.hash = headerHash(header);
    this.voters = readVoters(validatorSet);
    if (commit.height !== header.height || !commit.blockId || !equalBytes(commit.blockId.hash, this.hash)) {
      throw new ChainError(invalidHeader, "the commit is for another block");
    }
    if (!equalBytes(this.voters.hash, header.validatorsHash)) {
      throw new ChainError(invalidHeader, "the validator set is not the header's");
    }
    if (commit.signatures.length !== validatorSet?.validators.length) {
      throw new ChainError(invalidHeader, "the commit must have one entry for each validator");
    }
  }

  /** Whether more than this share of the voters' power signed. A wrong signature is refused outright. */
  isSignedBy(context: Context, voters: Voters, share: Pick<Fraction, "numerator" | "denominator">): boolean {
    const counted = new Set<Binary>();
    let power = 0n;
    for (const vote of this.#commit.signatures) {
      const address = toBinary(vote.validatorAddress);
      const voter = voters.byAddress.get(address);
      if (!voter || vote.blockIdFlag !== BlockIDFlag.BLOCK_ID_FLAG_COMMIT) continue;
      if (counted.has(address)) throw new ChainError(invalidHeader, "a validator votes twice");
      counted.add(address);
      if (!this.#verified.has(address)) {
        context.gas.consume(signatureGas, "IBC header signature");
        if (
          !verifyEd25519(voter.key, voteSignBytes(this.header.chainId, this.#commit, vote), vote.signature)
        ) {
          throw new ChainError(invalidHeader, "a signature is wrong");
        }
        this.#verified.add(address);
      }
      power += voter.power;
      if (power * share.denominator > voters.totalPower * share.numerator) return true;
    }
    return false;
  }
}
