// The rules of consensus parameters. See specs/node/blocks.md.
import { create } from "@bufbuild/protobuf";
import { second } from "../encoding/time.ts";
import {
  type ConsensusParams,
  ConsensusParamsSchema,
  type EvidenceParams,
} from "../generated/tendermint/types/params_pb.ts";
import { publicKeyTypes } from "./keys.ts";

export const largestBlock = 104_857_600n;

export const defaultParams = (maxGas = -1n): ConsensusParams =>
  create(ConsensusParamsSchema, {
    block: { maxBytes: 22_020_096n, maxGas },
    evidence: { maxAgeNumBlocks: 100_000n, maxAgeDuration: { seconds: 172_800n }, maxBytes: 1_048_576n },
    validator: { pubKeyTypes: ["ed25519"] },
    version: {},
    abci: {},
  });

export function updateParams(params: ConsensusParams, update: ConsensusParams | undefined): ConsensusParams {
  if (!update) return params;
  return create(ConsensusParamsSchema, {
    block: update.block ?? params.block,
    evidence: update.evidence ?? params.evidence,
    validator: update.validator ?? params.validator,
    version: update.version ?? params.version,
    abci: update.abci ?? params.abci,
  });
}

function blockSize({ block }: ConsensusParams): bigint {
  return block === undefined || block.maxBytes === -1n ? largestBlock : block.maxBytes;
}

/** What is left for transactions after CometBFT's bounds for the framing, the header and the commit. */
export const roomForTransactions = (params: ConsensusParams, validators: number): number =>
  Number(blockSize(params)) - 11 - 626 - 94 - 111 * validators;

const maximumAge = ({ maxAgeDuration }: EvidenceParams): bigint =>
  (maxAgeDuration?.seconds ?? 0n) * second + BigInt(maxAgeDuration?.nanos ?? 0);

/** The first rule that the parameters break, if any. */
export function paramsProblem(params: ConsensusParams): string | undefined {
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
  if (types.length === 0 || !types.every((type) => Object.hasOwn(publicKeyTypes, type))) {
    return "validator.pub_key_types must name ed25519, secp256k1 or both";
  }
  if (abci && abci.voteExtensionsEnableHeight < 0n)
    return "abci.vote_extensions_enable_height must be 0 or more";
  if (roomForTransactions(params, 1) < 0) {
    return `block.max_bytes of ${block.maxBytes} leaves no room for a header and a commit`;
  }
  return undefined;
}

/** The form of genesis documents and of the RPC. */
export function paramsToJson({ block, evidence, validator, version, abci }: ConsensusParams): object {
  return {
    block: block && { max_bytes: `${block.maxBytes}`, max_gas: `${block.maxGas}` },
    evidence: evidence && {
      max_age_num_blocks: `${evidence.maxAgeNumBlocks}`,
      max_age_duration: `${maximumAge(evidence)}`,
      max_bytes: `${evidence.maxBytes}`,
    },
    validator: validator && { pub_key_types: validator.pubKeyTypes },
    version: version && { app: `${version.app}` },
    abci: abci && { vote_extensions_enable_height: `${abci.voteExtensionsEnableHeight}` },
  };
}
