// One height of consensus with a single validator: propose, accept, vote, run.
import { create, toBinary } from "@bufbuild/protobuf";
import { consensusParamsProblem, roomForTransactions } from "../app/consensus-params.ts";
import { consensusAddress, lengthPrefixed, validatorSetHash } from "../crypto/tendermint.ts";
import { equalBytes } from "../encoding/binary.ts";
import { sizeInBlock } from "../encoding/block-size.ts";
import { timeToWire } from "../encoding/time.ts";
import {
  RequestExtendVoteSchema,
  RequestPrepareProposalSchema,
  RequestProcessProposalSchema,
  type ResponseFinalizeBlock,
  ResponseProcessProposal_ProposalStatus,
} from "../generated/tendermint/abci/types_pb.ts";
import { CanonicalVoteExtensionSchema } from "../generated/tendermint/types/canonical_pb.ts";
import { ChainStateSchema, StoredBlockSchema } from "../generated/weft/engine/v1/storage_pb.ts";
import {
  type BlockRecord,
  buildBlock,
  emptyCommit,
  type NextState,
  resultsHash,
  signBlock,
  transactionHash,
} from "./block.ts";
import type { Chain } from "./handshake.ts";
import type { PendingTransaction } from "./mempool.ts";
import { updateParams } from "./params.ts";
import { blockFields, commitInfo, finalizeRequest } from "./requests.ts";
import type { CommittedBlock } from "./storage/block-store.ts";
import { mostTransactions } from "./storage/layout.ts";
import { updateValidators } from "./validators.ts";

/** Where the next block goes. */
export interface Slot {
  readonly height: bigint;
  readonly time: bigint;
  readonly clockOffset: bigint;
  readonly state: NextState;
}

export interface Proposal {
  readonly meta: BlockRecord["meta"];
  readonly transactions: Uint8Array[];
  readonly hashes: string[];
}

const lastVotes = ({ store: { tip } }: Chain) => ({
  lastCommit: tip?.commit ?? emptyCommit(),
  lastValidators: tip?.validators ?? [],
});

function lastCommitInfo(chain: Chain) {
  const { lastCommit, lastValidators } = lastVotes(chain);
  return commitInfo(lastCommit, lastValidators);
}

export function assemble(chain: Chain, slot: Slot, transactions: Uint8Array[], hashes: string[]): Proposal {
  const proposerAddress = consensusAddress(chain.validatorKey.publicKey);
  const contents = {
    ...slot,
    ...lastVotes(chain),
    chainId: chain.genesis.chainId,
    proposerAddress,
    transactions,
    hashes,
  };
  return { meta: buildBlock(contents), transactions, hashes };
}

/** Lets the application choose among the offered transactions. */
export async function prepare(
  chain: Chain,
  slot: Slot,
  offered: readonly PendingTransaction[],
): Promise<Proposal> {
  const { state, height } = slot;
  const room = roomForTransactions(state.params, state.validators.length);
  const proposerAddress = consensusAddress(chain.validatorKey.publicKey);
  const { voteExtension, extensionSignature } = chain.store.tip ?? {};
  const votes = lastCommitInfo(chain).votes.map(({ validator, blockIdFlag }) => ({
    validator,
    blockIdFlag,
    ...(validator && equalBytes(validator.address, proposerAddress) && { voteExtension, extensionSignature }),
  }));
  const { txs } = await chain.application.prepareProposal(
    create(RequestPrepareProposalSchema, {
      maxTxBytes: BigInt(room),
      txs: offered.map(({ bytes }) => bytes),
      localLastCommit: { votes },
      height,
      time: timeToWire(slot.time),
      nextValidatorsHash: validatorSetHash(state.nextValidators),
      proposerAddress,
    }),
  );
  const size = txs.reduce((sum, transaction) => sum + sizeInBlock(transaction), 0);
  if (size > room || txs.length > mostTransactions) {
    throw new Error(
      `PrepareProposal returned ${txs.length} transactions of ${size} bytes, but max_tx_bytes is ${room}`,
    );
  }
  const hashes = txs.map((bytes, index) =>
    bytes === offered[index]?.bytes ? offered[index].hash : transactionHash(bytes),
  );
  return assemble(chain, slot, txs, hashes);
}

export async function isAccepted(chain: Chain, { meta, transactions }: Proposal): Promise<boolean> {
  const { status } = await chain.application.processProposal(
    create(RequestProcessProposalSchema, {
      ...blockFields(meta, transactions),
      proposedLastCommit: lastCommitInfo(chain),
    }),
  );
  return status === ResponseProcessProposal_ProposalStatus.ACCEPT;
}

async function extendVote(chain: Chain, { state, height }: Slot, { meta, transactions }: Proposal) {
  const from = state.params.abci?.voteExtensionsEnableHeight ?? 0n;
  if (from === 0n || height < from) return {};
  const { voteExtension } = await chain.application.extendVote(
    create(RequestExtendVoteSchema, {
      ...blockFields(meta, transactions),
      proposedLastCommit: lastCommitInfo(chain),
    }),
  );
  const canonical = create(CanonicalVoteExtensionSchema, {
    extension: voteExtension,
    height,
    chainId: chain.genesis.chainId,
  });
  const extensionSignature = chain.validatorKey.sign(
    lengthPrefixed(toBinary(CanonicalVoteExtensionSchema, canonical)),
  );
  return { voteExtension, extensionSignature };
}

function stateAfter({ state, clockOffset }: Slot, response: ResponseFinalizeBlock): NextState {
  const params = updateParams(state.params, response.consensusParamUpdates);
  const problem = consensusParamsProblem(params);
  if (problem) throw new Error(`the application returned bad consensus parameters: ${problem}`);
  return create(ChainStateSchema, {
    validators: state.nextValidators,
    nextValidators: updateValidators(state.nextValidators, response.validatorUpdates),
    params,
    appHash: response.appHash,
    resultsHash: resultsHash(response.txResults),
    clockOffset: `${clockOffset}`,
  }) as NextState;
}

/** Signs the proposal and has the application run it. Nothing is on the disk yet. */
export async function decide(chain: Chain, slot: Slot, proposal: Proposal): Promise<CommittedBlock> {
  const { meta, transactions, hashes } = proposal;
  const { validators, params } = slot.state;
  const extension = await extendVote(chain, slot, proposal);
  const signed = { meta, ...lastVotes(chain), commit: signBlock(meta, validators, chain.validatorKey) };
  const response = await chain.application.finalizeBlock(finalizeRequest(signed, transactions));
  if (response.txResults.length !== transactions.length) {
    throw new Error(
      `FinalizeBlock returned ${response.txResults.length} results for ${transactions.length} transactions`,
    );
  }
  const next = stateAfter(slot, response);
  const block = create(StoredBlockSchema, {
    ...signed,
    ...extension,
    validators,
    params,
    next,
  }) as BlockRecord;
  return { block, transactions, hashes, response };
}
