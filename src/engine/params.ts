import { create } from "@bufbuild/protobuf";
import { maximumAge } from "../app/consensus-params.ts";
import { type ConsensusParams, ConsensusParamsSchema } from "../generated/tendermint/types/params_pb.ts";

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
