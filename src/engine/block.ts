// Makes and signs CometBFT blocks. See specs/node/blocks.md.
import { hash } from "node:crypto";
import { create, toBinary } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import type { Ed25519Key } from "../crypto/ed25519.ts";
import { sha256 } from "../crypto/hashes.ts";
import { merkleRoot } from "../crypto/merkle.ts";
import { consensusAddress, headerHash, validatorSetHash, voteSignBytes } from "../crypto/tendermint.ts";
import { equalBytes } from "../encoding/binary.ts";
import { timeToWire } from "../encoding/time.ts";
import type { ExecTxResult } from "../generated/tendermint/abci/types_pb.ts";
import { BlockSchema } from "../generated/tendermint/types/block_pb.ts";
import { HashedParamsSchema } from "../generated/tendermint/types/params_pb.ts";
import {
  type BlockID,
  BlockIDSchema,
  type BlockMeta,
  BlockMetaSchema,
  type Commit,
  CommitSchema,
  CommitSigSchema,
  type Header,
  HeaderSchema,
} from "../generated/tendermint/types/types_pb.ts";
import { BlockIDFlag, type Validator } from "../generated/tendermint/types/validator_pb.ts";
import type { ChainState, StoredBlock } from "../generated/weft/engine/v1/storage_pb.ts";

export const blockProtocol = 11n;
const partBytes = 65_536;
/** Go's zero time, which stands in a vote that was not cast. */
const zeroTime = { seconds: -62_135_596_800n };

/** A stored block, whose parts protobuf's types would leave optional. */
export type BlockRecord = StoredBlock & {
  readonly meta: BlockMeta & { readonly header: Header; readonly blockId: BlockID };
  readonly lastCommit: Commit;
  readonly commit: Commit;
  readonly params: NonNullable<StoredBlock["params"]>;
  readonly next: NextState;
};

export type NextState = ChainState & { readonly params: NonNullable<ChainState["params"]> };

export const heightOf = (block: BlockRecord): number => Number(block.meta.header.height);

/** A transaction's hash, in upper-case hex. */
export const transactionHash = (transaction: Uint8Array): string =>
  hash("sha256", transaction, "hex").toUpperCase();

/** The transactions as a `Data` message. Written by hand, because reflection is slow for each transaction. */
export function encodeTransactions(transactions: readonly Uint8Array[]): Uint8Array {
  const writer = new BinaryWriter();
  for (const transaction of transactions) writer.tag(1, WireType.LengthDelimited).bytes(transaction);
  return writer.finish();
}

/** The root over the parts of each result that are consensus data. */
export function resultsHash(results: readonly ExecTxResult[]): Uint8Array {
  return merkleRoot(
    results.map(({ code, data, gasWanted, gasUsed }) => {
      const writer = new BinaryWriter();
      if (code !== 0) writer.tag(1, WireType.Varint).uint32(code);
      if (data.length > 0) writer.tag(2, WireType.LengthDelimited).bytes(data);
      if (gasWanted !== 0n) writer.tag(5, WireType.Varint).int64(gasWanted);
      if (gasUsed !== 0n) writer.tag(6, WireType.Varint).int64(gasUsed);
      return writer.finish();
    }),
  );
}

const emptyBlockId = (): BlockID => create(BlockIDSchema, { partSetHeader: {} });

/** The commit that a chain's first block carries. */
export const emptyCommit = (): Commit => create(CommitSchema, { blockId: emptyBlockId() });

export interface BlockContents {
  readonly chainId: string;
  readonly height: bigint;
  readonly time: bigint;
  readonly state: NextState;
  readonly lastCommit: Commit;
  readonly proposerAddress: Uint8Array;
  readonly transactions: readonly Uint8Array[];
  readonly hashes: readonly string[];
}

function buildHeader(contents: BlockContents): Header {
  const { chainId, height, state, lastCommit, proposerAddress } = contents;
  const { block, version } = state.params;
  const hashedParams = create(HashedParamsSchema, {
    blockMaxBytes: block?.maxBytes,
    blockMaxGas: block?.maxGas,
  });
  return create(HeaderSchema, {
    version: { block: blockProtocol, app: version?.app },
    chainId,
    height,
    time: timeToWire(contents.time),
    lastBlockId: lastCommit.blockId,
    lastCommitHash: merkleRoot(lastCommit.signatures.map((vote) => toBinary(CommitSigSchema, vote))),
    dataHash: merkleRoot(contents.hashes.map((hex) => Buffer.from(hex, "hex"))),
    validatorsHash: validatorSetHash(state.validators),
    nextValidatorsHash: validatorSetHash(state.nextValidators),
    consensusHash: sha256(toBinary(HashedParamsSchema, hashedParams)),
    appHash: state.appHash,
    lastResultsHash: state.resultsHash,
    evidenceHash: merkleRoot([]),
    proposerAddress,
  });
}

export function buildBlock(contents: BlockContents): BlockRecord["meta"] {
  const header = buildHeader(contents);
  const encoded = Buffer.concat([
    toBinary(BlockSchema, create(BlockSchema, { header })),
    new BinaryWriter()
      .tag(2, WireType.LengthDelimited)
      .bytes(encodeTransactions(contents.transactions))
      .finish(),
    toBinary(BlockSchema, create(BlockSchema, { evidence: {}, lastCommit: contents.lastCommit })),
  ]);
  const parts = Array.from({ length: Math.ceil(encoded.length / partBytes) }, (_, index) =>
    encoded.subarray(index * partBytes, (index + 1) * partBytes),
  );
  return create(BlockMetaSchema, {
    blockId: { hash: headerHash(header), partSetHeader: { total: parts.length, hash: merkleRoot(parts) } },
    blockSize: BigInt(encoded.length),
    header,
    numTxs: BigInt(contents.transactions.length),
  }) as BlockRecord["meta"];
}

/** A commit in which the key has voted for the block, and every other validator is absent. */
export function signBlock(
  meta: BlockRecord["meta"],
  validators: readonly Validator[],
  key: Ed25519Key,
): Commit {
  const { header, blockId } = meta;
  const commit = create(CommitSchema, { height: header.height, blockId });
  const validatorAddress = consensusAddress(key.publicKey);
  commit.signatures = validators.map(({ address }) => {
    if (!equalBytes(address, validatorAddress)) {
      return create(CommitSigSchema, { blockIdFlag: BlockIDFlag.BLOCK_ID_FLAG_ABSENT, timestamp: zeroTime });
    }
    const blockIdFlag = BlockIDFlag.BLOCK_ID_FLAG_COMMIT;
    const vote = create(CommitSigSchema, { blockIdFlag, validatorAddress, timestamp: header.time });
    vote.signature = key.sign(voteSignBytes(header.chainId, commit, vote));
    return vote;
  });
  return commit;
}
