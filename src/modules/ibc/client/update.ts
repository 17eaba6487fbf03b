// The Tendermint light client: when a header is believed, and when headers show misbehaviour.
import { create, equals } from "@bufbuild/protobuf";
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import { equalBytes } from "../../../encoding/binary.ts";
import {
  compareHeights,
  formatHeight,
  heightOfBlock,
  ibcHeight,
  zeroHeight,
} from "../../../encoding/ibc-height.ts";
import { timeFromWire } from "../../../encoding/time.ts";
import type { Height } from "../../../generated/ibc/core/client/v1/client_pb.ts";
import {
  invalidHeader,
  invalidHeaderHeight,
  invalidMisbehaviour,
  trustExpired,
  untrustedValidators,
} from "../../../generated/ibc/errors.ts";
import { misbehaviourEvent, updateClientEvent } from "../../../generated/ibc/events.ts";
import {
  type ConsensusState,
  ConsensusStateSchema,
  type Header,
  type Misbehaviour,
} from "../../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { announce } from "../announce.ts";
import { checkConsensusState } from "./checks.ts";
import {
  type Client,
  clientType,
  findConsensusState,
  hasExpired,
  knownHeights,
  pruneOldest,
  requireConsensusState,
  saveClient,
  saveConsensusState,
} from "./records.ts";
import { readVoters, SignedBlock } from "./signed-block.ts";

const twoThirds = { numerator: 2n, denominator: 3n };

/** Checks that validators whom the client trusts stand behind a header, whatever its time. */
function verifySigners(
  context: Context,
  client: Client,
  message: Header,
): { block: SignedBlock; trusted: ConsensusState } {
  const block = new SignedBlock(message);
  const { trustedHeight = zeroHeight } = message;
  const { chainId, trustLevel = twoThirds } = client.state;
  if (block.header.chainId !== chainId) throw new ChainError(invalidHeader, `it is no header of ${chainId}`);
  const { revisionNumber, revisionHeight } = heightOfBlock(block.header);
  if (revisionNumber !== trustedHeight.revisionNumber || revisionHeight <= trustedHeight.revisionHeight) {
    const detail = `${revisionNumber}-${revisionHeight} does not follow the trusted height ${formatHeight(trustedHeight)}`;
    throw new ChainError(invalidHeaderHeight, detail);
  }
  const trusted = requireConsensusState(context, client.id, trustedHeight);
  const trustedVoters = readVoters(message.trustedValidators);
  if (!equalBytes(trustedVoters.hash, trusted.nextValidatorsHash)) {
    throw new ChainError(
      untrustedValidators,
      `these are not the validators trusted at ${formatHeight(trustedHeight)}`,
    );
  }
  if (hasExpired(context, client, trusted)) throw new ChainError(trustExpired, formatHeight(trustedHeight));

  // The trusted validators come first: anyone can make up a large set of their own.
  if (revisionHeight === trustedHeight.revisionHeight + 1n) {
    if (!equalBytes(block.voters.hash, trustedVoters.hash)) {
      throw new ChainError(
        invalidHeader,
        "the next header must have the validators that the trusted one names",
      );
    }
  } else if (!block.isSignedBy(context, trustedVoters, trustLevel)) {
    throw new ChainError(invalidHeader, "too few of the trusted validators signed; send a header in between");
  }
  if (!block.isSignedBy(context, block.voters, twoThirds)) {
    throw new ChainError(invalidHeader, "no more than two thirds of its validators signed");
  }
  return { block, trusted };
}

/** Whether a new height's time fails to lie between those of the heights around it. */
function breaksTimeOrder(context: Context, { id }: Client, height: Height, time: bigint): boolean {
  const [lower] = knownHeights(context, id, { before: height });
  const [higher] = knownHeights(context, id, { from: height });
  const timeAt = (known: Height): bigint => timeFromWire(requireConsensusState(context, id, known).timestamp);
  return (lower !== undefined && timeAt(lower) >= time) || (higher !== undefined && timeAt(higher) <= time);
}

function freeze(context: Context, { id, state }: Client): void {
  saveClient(context, { id, state: { ...state, frozenHeight: ibcHeight(0n, 1n) } });
  announce(context, "client", misbehaviourEvent, { client_id: id, client_type: clientType });
}

export function applyHeader(context: Context, client: Client, message: Header): void {
  const { block, trusted } = verifySigners(context, client, message);
  const { header } = block;
  const time = timeFromWire(header.time);
  if (time <= timeFromWire(trusted.timestamp)) {
    throw new ChainError(invalidHeader, "it is not later than the trusted header");
  }
  if (time >= context.block.time + timeFromWire(client.state.maxClockDrift)) {
    throw new ChainError(invalidHeader, "it is from the future, by more than the clock drift");
  }
  const height = heightOfBlock(header);
  const consensusState = create(ConsensusStateSchema, {
    timestamp: header.time,
    root: { hash: header.appHash },
    nextValidatorsHash: header.nextValidatorsHash,
  });
  checkConsensusState(consensusState);

  const known = findConsensusState(context, client.id, height);
  if (
    known
      ? !equals(ConsensusStateSchema, known, consensusState)
      : breaksTimeOrder(context, client, height, time)
  ) {
    freeze(context, client);
    return;
  }
  pruneOldest(context, client);
  if (!known) saveConsensusState(context, client.id, height, consensusState);
  if (compareHeights(height, client.state.latestHeight) > 0) {
    saveClient(context, { id: client.id, state: { ...client.state, latestHeight: height } });
  }
  announce(context, "client", updateClientEvent, {
    client_id: client.id,
    client_type: clientType,
    consensus_height: formatHeight(height),
    consensus_heights: formatHeight(height),
  });
}

export function applyMisbehaviour(
  context: Context,
  client: Client,
  { header1, header2 }: Misbehaviour,
): void {
  if (!header1 || !header2) throw new ChainError(invalidMisbehaviour, "it needs two headers");
  const [first, second] = [header1, header2].map((header) => verifySigners(context, client, header).block);
  const conflicting =
    first.header.height === second.header.height
      ? !equalBytes(first.hash, second.hash)
      : first.header.height > second.header.height &&
        timeFromWire(first.header.time) <= timeFromWire(second.header.time);
  if (!conflicting) {
    throw new ChainError(invalidMisbehaviour, "the headers do not conflict, or the lower one comes first");
  }
  freeze(context, client);
}
