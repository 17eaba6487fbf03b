// Another chain with several validators, of which only the headers exist. Its validators sign whatever they are told to.
import { create } from "@bufbuild/protobuf";
import { ed25519FromSeed } from "../../../src/crypto/ed25519.ts";
import { sha256 } from "../../../src/crypto/hashes.ts";
import {
  consensusAddress,
  headerHash,
  validatorSetHash,
  voteSignBytes,
} from "../../../src/crypto/tendermint.ts";
import { second, timeToWire } from "../../../src/encoding/time.ts";
import { HeaderSchema } from "../../../src/generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import {
  HeaderSchema as BlockHeaderSchema,
  CommitSchema,
} from "../../../src/generated/tendermint/types/types_pb.ts";
import { BlockIDFlag, ValidatorSetSchema } from "../../../src/generated/tendermint/types/validator_pb.ts";

const keys = new Map();

function keyOf(letter) {
  if (!keys.has(letter)) keys.set(letter, ed25519FromSeed(sha256(`validator ${letter}`)));
  return keys.get(letter);
}

/** A validator is a letter, with a power of one unless digits follow: "A B C7". */
function validatorSet(text) {
  const validators = text.split(" ").map((word) => {
    const { publicKey } = keyOf(word[0]);
    const pubKey = { sum: { case: "ed25519", value: publicKey } };
    return { address: consensusAddress(publicKey), pubKey, votingPower: BigInt(word.slice(1) || 1) };
  });
  return create(ValidatorSetSchema, { validators });
}

export class SimulatedChain {
  chainId = "remote-3";
  /** Its minute zero is an hour ago. */
  start = (BigInt(Date.now()) / 1000n - 3600n) * second;

  constructor(validators) {
    this.validators = validators;
  }

  /** A light client's Header from a table's row. By default, height 10 is trusted and a block takes a minute. */
  header(row) {
    const given = Object.fromEntries(Object.entries(row).filter(([, value]) => value !== ""));
    const {
      height,
      minute = height,
      trusts = 10,
      validators = this.validators,
      flaw,
      state = "honest",
    } = given;
    const {
      signers = validators,
      next = validators,
      trusted = this.validators,
      chain = this.chainId,
    } = given;
    const set = validatorSet(validators);
    const time = timeToWire(this.start + BigInt(minute) * 60n * second);
    const header = create(BlockHeaderSchema, {
      version: { block: 11n },
      chainId: chain,
      height: BigInt(height),
      time,
      validatorsHash: validatorSetHash(set.validators),
      nextValidatorsHash: validatorSetHash(validatorSet(next).validators),
      appHash: sha256(`${state} ${height}`),
    });
    const letters = validators.split(" ").map((word) => word[0]);
    const commit = create(CommitSchema, {
      height: header.height,
      blockId: { hash: headerHash(header), partSetHeader: { total: 1, hash: sha256("parts") } },
      signatures: letters.map(() => ({ blockIdFlag: BlockIDFlag.BLOCK_ID_FLAG_ABSENT })),
    });
    for (const [index, vote] of commit.signatures.entries()) {
      const letter = flaw === "one signer repeated" ? letters[0] : letters[index];
      if (!signers.includes(letter)) continue;
      vote.blockIdFlag =
        flaw === "votes for nothing" ? BlockIDFlag.BLOCK_ID_FLAG_NIL : BlockIDFlag.BLOCK_ID_FLAG_COMMIT;
      vote.validatorAddress = consensusAddress(keyOf(letter).publicKey);
      vote.timestamp = time;
      vote.signature = keyOf(flaw === "signed with another key" ? "Z" : letter).sign(
        voteSignBytes(chain, commit, vote),
      );
    }
    const message = create(HeaderSchema, {
      signedHeader: { header, commit },
      validatorSet: set,
      trustedHeight: { revisionNumber: 3n, revisionHeight: BigInt(trusts) },
      trustedValidators: validatorSet(trusted),
    });
    laterFlaws[flaw]?.(message, this);
    return message;
  }
}

const laterFlaws = {
  "app hash changed": ({ signedHeader }) => signedHeader.header.appHash.fill(7),
  "power changed": ({ validatorSet }) => Object.assign(validatorSet.validators[0], { votingPower: 100n }),
  "total power understated": (message) => {
    for (const set of [message.validatorSet, message.trustedValidators]) set.totalVotingPower = 1n;
  },
  "trusted addresses replaced": ({ validatorSet, trustedValidators }) => {
    for (const [index, validator] of trustedValidators.validators.entries()) {
      validator.address = validatorSet.validators[index].address;
    }
  },
  "a vote left out": ({ signedHeader }) => signedHeader.commit.signatures.pop(),
  "no commit": ({ signedHeader }) => Object.assign(signedHeader, { commit: undefined }),
  "no validators": ({ validatorSet }) => validatorSet.validators.splice(0),
  "a key left out": ({ validatorSet }) => Object.assign(validatorSet.validators[0], { pubKey: undefined }),
};
