// How CometBFT hashes headers and validator sets, and what its validators sign. See specs/node/blocks.md.
import { create, toBinary } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { TimestampSchema } from "@bufbuild/protobuf/wkt";
import { toUtf8 } from "../encoding/binary.ts";
import { CanonicalVoteSchema } from "../generated/tendermint/types/canonical_pb.ts";
import {
  type BlockID,
  BlockIDSchema,
  type Commit,
  type CommitSig,
  type Header,
  SignedMsgType,
} from "../generated/tendermint/types/types_pb.ts";
import {
  BlockIDFlag,
  SimpleValidatorSchema,
  type Validator,
} from "../generated/tendermint/types/validator_pb.ts";
import { ConsensusSchema } from "../generated/tendermint/version/types_pb.ts";
import { sha256 } from "./hashes.ts";
import { merkleRoot } from "./merkle.ts";

const nothing = new Uint8Array();

/** A scalar is hashed as the only field of a message. */
const wrapped = (bytes: Uint8Array): Uint8Array =>
  bytes.length === 0 ? nothing : new BinaryWriter().tag(1, WireType.LengthDelimited).bytes(bytes).finish();

/** Go always writes the part set header, even an empty one. */
const completeBlockId = (id?: BlockID): BlockID =>
  create(BlockIDSchema, { hash: id?.hash, partSetHeader: id?.partSetHeader ?? {} });

/** A block's hash. */
export function headerHash(header: Header): Uint8Array {
  return merkleRoot([
    header.version ? toBinary(ConsensusSchema, header.version) : nothing,
    wrapped(toUtf8(header.chainId)),
    header.height === 0n ? nothing : new BinaryWriter().tag(1, WireType.Varint).int64(header.height).finish(),
    header.time ? toBinary(TimestampSchema, header.time) : nothing,
    toBinary(BlockIDSchema, completeBlockId(header.lastBlockId)),
    ...[
      header.lastCommitHash,
      header.dataHash,
      header.validatorsHash,
      header.nextValidatorsHash,
      header.consensusHash,
      header.appHash,
      header.lastResultsHash,
      header.evidenceHash,
      header.proposerAddress,
    ].map(wrapped),
  ]);
}

/** The hash of validators that are already in their set's order. */
export function validatorSetHash(validators: readonly Validator[]): Uint8Array {
  return merkleRoot(
    validators.map(({ pubKey, votingPower }) =>
      toBinary(SimpleValidatorSchema, create(SimpleValidatorSchema, { pubKey, votingPower })),
    ),
  );
}

/** The address of an ed25519 validator or node key. */
export const consensusAddress = (publicKey: Uint8Array): Uint8Array => sha256(publicKey).subarray(0, 20);

export const lengthPrefixed = (bytes: Uint8Array): Uint8Array => new BinaryWriter().bytes(bytes).finish();

/** The bytes that one of a commit's signatures covers. */
export function voteSignBytes(chainId: string, commit: Commit, vote: CommitSig): Uint8Array {
  const canonical = create(CanonicalVoteSchema, {
    type: SignedMsgType.PRECOMMIT,
    height: commit.height,
    round: BigInt(commit.round),
    blockId:
      vote.blockIdFlag === BlockIDFlag.BLOCK_ID_FLAG_COMMIT ? completeBlockId(commit.blockId) : undefined,
    timestamp: vote.timestamp ?? {},
    chainId,
  });
  return lengthPrefixed(toBinary(CanonicalVoteSchema, canonical));
}
