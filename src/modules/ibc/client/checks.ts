import { ChainError, type ErrorDefinition } from "../../../app/errors.ts";
import { formatHeight, heightOfBlock, zeroHeight } from "../../../encoding/ibc-height.ts";
import { second, timeFromWire } from "../../../encoding/time.ts";
import {
  invalidChainId,
  invalidClockDrift,
  invalidConsensusState,
  invalidHeaderHeight,
  invalidProofSpecs,
  invalidTrustingPeriod,
  invalidTrustLevel,
  invalidUnbondingPeriod,
} from "../../../generated/ibc/errors.ts";
import type {
  ClientState,
  ConsensusState,
} from "../../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { areSupportedSpecs } from "../ics23.ts";

/** Go counts nanoseconds in 63 bits, and every time and period must also be writable as JSON. */
const isPositiveSpan = (nanoseconds: bigint): boolean => nanoseconds > 0n && nanoseconds < 1n << 63n;

const isWellFormed = (span?: { seconds: bigint; nanos: number }): boolean =>
  span !== undefined && span.seconds >= 0n && span.nanos >= 0 && span.nanos < second;

function checkPeriod(error: ErrorDefinition, period: ClientState["trustingPeriod"]): bigint {
  const nanoseconds = timeFromWire(period);
  if (isWellFormed(period) && isPositiveSpan(nanoseconds)) return nanoseconds;
  throw new ChainError(error, "it must be positive and below 292 years");
}

export const checkUnbondingPeriod = (period: ClientState["unbondingPeriod"]): bigint =>
  checkPeriod(invalidUnbondingPeriod, period);

export function checkClientState(state: ClientState): void {
  const { chainId, latestHeight = zeroHeight } = state;
  if (chainId.trim() === "" || Buffer.byteLength(chainId) > 50) {
    throw new ChainError(invalidChainId, "a chain id has 1 to 50 bytes");
  }
  const { numerator = 0n, denominator = 0n } = state.trustLevel ?? {};
  if (denominator === 0n || numerator * 3n < denominator || numerator > denominator) {
    throw new ChainError(invalidTrustLevel, `${numerator}/${denominator} is not between 1/3 and 1`);
  }
  if (
    checkPeriod(invalidTrustingPeriod, state.trustingPeriod) >= checkUnbondingPeriod(state.unbondingPeriod)
  ) {
    throw new ChainError(invalidTrustingPeriod, "it must be shorter than the unbonding period");
  }
  checkPeriod(invalidClockDrift, state.maxClockDrift);
  const { revisionNumber } = heightOfBlock({ chainId, height: 0n });
  if (latestHeight.revisionNumber !== revisionNumber || latestHeight.revisionHeight === 0n) {
    throw new ChainError(invalidHeaderHeight, `${formatHeight(latestHeight)} is no height of ${chainId}`);
  }
  if (!areSupportedSpecs(state.proofSpecs)) {
    throw new ChainError(invalidProofSpecs, "they must be those of IAVL and of Tendermint, in that order");
  }
}

export function checkConsensusState({ root, nextValidatorsHash, timestamp }: ConsensusState): void {
  if (root?.hash.length !== 32 || nextValidatorsHash.length !== 32) {
    throw new ChainError(invalidConsensusState, "its root and its validators' hash must have 32 bytes each");
  }
  if (!isWellFormed(timestamp) || !isPositiveSpan(timeFromWire(timestamp))) {
    throw new ChainError(invalidConsensusState, "its time must lie between 1970 and 2262");
  }
}
