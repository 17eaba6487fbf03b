import type { Duration } from "@bufbuild/protobuf/wkt";
import { consensusParamsProblem } from "../../app/consensus-params.ts";
import { ChainError } from "../../app/errors.ts";
import { minBlockBytes, minBlockGas } from "../../generated/consortium/constants.ts";
import { blocksTooSmall, invalidConsensusParams, noChange } from "../../generated/consortium/errors.ts";
import type { ConsensusParams } from "../../generated/tendermint/types/params_pb.ts";

const unlimited = -1n;

/** CometBFT cannot decode a duration that Go cannot hold in 64 bits of nanoseconds. */
const isGoDuration = ({ seconds, nanos }: Duration): boolean =>
  seconds >= 0n && seconds < 9_000_000_000n && nanos >= 0 && nanos < 1_000_000_000;

export function changeParams(
  current: ConsensusParams,
  { block, evidence }: Pick<ConsensusParams, "block" | "evidence">,
): ConsensusParams {
  if (!block && !evidence) throw new ChainError(noChange, "no section is given");
  const params = { ...current, block: block ?? current.block, evidence: evidence ?? current.evidence };
  const problem = consensusParamsProblem(params);
  if (problem) throw new ChainError(invalidConsensusParams, problem);
  if (evidence?.maxAgeDuration && !isGoDuration(evidence.maxAgeDuration)) {
    throw new ChainError(invalidConsensusParams, "evidence.max_age_duration is out of range");
  }

  const { maxBytes = unlimited, maxGas = unlimited } = params.block ?? {};
  const leastBytes = minBlockBytes + (params.evidence?.maxBytes ?? 0n);
  if (maxBytes !== unlimited && maxBytes < leastBytes) {
    throw new ChainError(
      blocksTooSmall,
      `with this room for evidence, max_bytes is -1 or at least ${leastBytes}`,
    );
  }
  if (maxGas !== unlimited && maxGas < minBlockGas) {
    throw new ChainError(blocksTooSmall, `max_gas is -1 or at least ${minBlockGas}`);
  }
  return params;
}
