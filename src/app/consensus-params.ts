// The rules of consensus parameters. See specs/node/blocks.md.
import { second } from "../encoding/time.ts";
import type { ConsensusParams, EvidenceParams } from "../generated/tendermint/types/params_pb.ts";

const largestBlock = 104_857_600n;

function blockSize({ block }: ConsensusParams): bigint {
  return block === undefined || block.maxBytes === -1n ? largestBlock : block.maxBytes;
}

/** What is left for transactions after CometBFT's bounds for the framing, the header and the commit. */
export const roomForTransactions = (params: ConsensusParams, validators: number): number =>
  Number(blockSize(params)) - 11 - 626 - 94 - 111 * validators;

export const maximumAge = ({ maxAgeDuration }: EvidenceParams): bigint =>
  (maxAgeDuration?.seconds ?? 0n) * second + BigInt(maxAgeDuration?.nanos ?? 0);

/** The first rule that the parameters break, if any. */
export function consensusParamsProblem(params: ConsensusParams): string | undefined {
  const { block, evidence, validator, abci } = params;
  if (!block || !evidence || !validator) return "block, evidence and validator must all be given";
  if (block.maxBytes !== -1n && (block.maxBytes < 1n || block.maxBytes > largestBlock)) {
    return `block.max_bytes must be -1, or from 1 to ${largestBlock}, but is ${block.maxBytes}`;
  }
  if (block.maxGas < -1n) return `block.max_gas must be -1 or more, but is ${block.maxGas}`;
  if (evidence.maxAgeNumBlocks <= 0n) return "evidence.max_age_num_blocks must be above 0";
  if (maximumAge(evidence) <= 0n) return "evidence.max_age_duration must be above 0";
  if (evidence.maxBytes < 0n || evidence.maxBytes > blockSize(params)) {
    return `evidence.max_bytes must be from 0 to the block's ${blockSize(params)} bytes, but is ${evidence.maxBytes}`;
  }
  const types = validator.pubKeyTypes;
  if (types.length === 0 || !types.every((type) => type === "ed25519" || type === "secp256k1")) {
    return "validator.pub_key_types must name ed25519, secp256k1 or both";
  }
  if (abci && abci.voteExtensionsEnableHeight < 0n)
    return "abci.vote_extensions_enable_height must be 0 or more";
  if (roomForTransactions(params, 1) < 0) {
    return `block.max_bytes of ${block.maxBytes} leaves no room for a header and a commit`;
  }
  return undefined;
}
