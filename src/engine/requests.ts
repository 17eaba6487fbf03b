import { create, type JsonValue } from "@bufbuild/protobuf";
import { toUtf8 } from "../encoding/binary.ts";
import { stringifyJson } from "../encoding/json-text.ts";
import { timeToWire } from "../encoding/time.ts";
import {
  type CommitInfo,
  CommitInfoSchema,
  type RequestFinalizeBlock,
  RequestFinalizeBlockSchema,
  type RequestInitChain,
  RequestInitChainSchema,
} from "../generated/tendermint/abci/types_pb.ts";
import type { Commit } from "../generated/tendermint/types/types_pb.ts";
import type { Validator } from "../generated/tendermint/types/validator_pb.ts";
import type { BlockRecord } from "./block.ts";
import type { Genesis } from "./genesis.ts";

export function initChainRequest(genesis: Genesis): RequestInitChain {
  const { chainId, consensusParams, initialHeight } = genesis;
  return create(RequestInitChainSchema, {
    time: timeToWire(genesis.genesisTime),
    chainId,
    consensusParams,
    validators: genesis.validators.map(({ publicKey, power }) => ({ pubKey: publicKey, power })),
    appStateBytes: toUtf8(stringifyJson(genesis.appState as JsonValue)),
    initialHeight,
  });
}

export function commitInfo(commit: Commit, validators: readonly Validator[]): CommitInfo {
  const votes = commit.signatures.map(({ blockIdFlag }, index) => ({
    validator: { address: validators[index].address, power: validators[index].votingPower },
    blockIdFlag,
  }));
  return create(CommitInfoSchema, { round: commit.round, votes });
}

/** The fields that ProcessProposal, ExtendVote and FinalizeBlock share. */
export function blockFields({ header, blockId }: BlockRecord["meta"], txs: Uint8Array[]) {
  const { height, time, nextValidatorsHash, proposerAddress } = header;
  return { txs, hash: blockId.hash, height, time, nextValidatorsHash, proposerAddress };
}

export function finalizeRequest(
  block: Pick<BlockRecord, "meta" | "lastCommit" | "lastValidators">,
  transactions: Uint8Array[],
): RequestFinalizeBlock {
  const decidedLastCommit = commitInfo(block.lastCommit, block.lastValidators);
  return create(RequestFinalizeBlockSchema, { ...blockFields(block.meta, transactions), decidedLastCommit });
}
