// What is stored of a client, and what follows from it.
import { type DescMessage, fromBinary, type MessageShape } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import { packAny, typeUrlOf } from "../../../encoding/any.ts";
import {
  compareHeights,
  formatHeight,
  ibcHeight,
  isZeroHeight,
  zeroHeight,
} from "../../../encoding/ibc-height.ts";
import { timeFromWire } from "../../../encoding/time.ts";
import type { Height } from "../../../generated/ibc/core/client/v1/client_pb.ts";
import { clientNotActive, consensusStateNotFound, invalidClientType } from "../../../generated/ibc/errors.ts";
import {
  type ClientState,
  ClientStateSchema,
  type ConsensusState,
  ConsensusStateSchema,
} from "../../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { checkIdentifier } from "../identifiers.ts";
import { arrivalHeights, arrivalTimes, clientRecords, trustFloors } from "../state.ts";

export const clientType = "07-tendermint";

export interface Client {
  readonly id: string;
  readonly state: ClientState;
}

export function unpack<Schema extends DescMessage>(
  schema: Schema,
  any: Any | undefined,
): MessageShape<Schema> {
  const expected = typeUrlOf(schema);
  if (any?.typeUrl !== expected) {
    throw new ChainError(invalidClientType, `expected ${expected}, got ${any?.typeUrl || "nothing"}`);
  }
  try {
    return fromBinary(schema, any.value);
  } catch {
    throw new ChainError(invalidClientType, `the bytes are no ${expected}`);
  }
}

export const consensusPath = (height?: Height): string => `consensusStates/${formatHeight(height)}`;

export const heightKey = (clientId: string, height = zeroHeight): readonly [string, bigint, bigint] => [
  clientId,
  height.revisionNumber,
  height.revisionHeight,
];

export function packedClient(context: Context, id: string): Any | undefined {
  checkIdentifier("client", id);
  return clientRecords.get(context, `${id}/clientState`);
}

export function findClient(context: Context, id: string): Client | undefined {
  const packed = packedClient(context, id);
  return packed && { id, state: unpack(ClientStateSchema, packed) };
}

export function saveClient(context: Context, { id, state }: Client): void {
  // Go writes a zero height as an empty field, and older chains compare these bytes in a handshake.
  const complete = { ...state, frozenHeight: state.frozenHeight ?? zeroHeight };
  clientRecords.set(context, `${id}/clientState`, packAny(ClientStateSchema, complete));
}

export function packedConsensusState(context: Context, clientId: string, height?: Height): Any | undefined {
  if (compareHeights(height, trustFloors.get(context, clientId)) < 0) return undefined;
  return clientRecords.get(context, `${clientId}/${consensusPath(height)}`);
}

export function findConsensusState(
  context: Context,
  clientId: string,
  height?: Height,
): ConsensusState | undefined {
  const packed = packedConsensusState(context, clientId, height);
  return packed && unpack(ConsensusStateSchema, packed);
}

export function requireConsensusState(context: Context, clientId: string, height?: Height): ConsensusState {
  const found = findConsensusState(context, clientId, height);
  if (found) return found;
  throw new ChainError(
    consensusStateNotFound,
    `${clientId} does not know the height ${formatHeight(height)}`,
  );
}

export function saveConsensusState(
  context: Context,
  clientId: string,
  height: Height | undefined,
  consensusState: ConsensusState,
  arrival: { readonly time: bigint; readonly height: bigint } = context.block,
): void {
  clientRecords.set(
    context,
    `${clientId}/${consensusPath(height)}`,
    packAny(ConsensusStateSchema, consensusState),
  );
  arrivalTimes.set(context, heightKey(clientId, height), arrival.time);
  arrivalHeights.set(context, heightKey(clientId, height), arrival.height);
}

/** A client's stored heights in ascending order, or those on one side of a height, nearest first. */
export function* knownHeights(
  context: Context,
  clientId: string,
  { from, before }: { from?: Height; before?: Height } = {},
): Generator<Height> {
  const stored = arrivalTimes.keys(context, {
    prefix: [clientId],
    from: from && heightKey(clientId, from),
    before: before && heightKey(clientId, before),
    reverse: before !== undefined,
  });
  for (const [, revision, height] of stored) yield ibcHeight(revision, height);
}

export const hasExpired = (context: Context, { state }: Client, { timestamp }: ConsensusState): boolean =>
  timeFromWire(timestamp) + timeFromWire(state.trustingPeriod) <= context.block.time;

/** Removing one for each update keeps pace with them, at a fixed cost. */
export function pruneOldest(context: Context, client: Client): void {
  const [oldest] = knownHeights(context, client.id);
  const consensusState = findConsensusState(context, client.id, oldest);
  if (consensusState && !hasExpired(context, client, consensusState)) return;
  clientRecords.delete(context, `${client.id}/${consensusPath(oldest)}`);
  arrivalTimes.delete(context, heightKey(client.id, oldest));
  arrivalHeights.delete(context, heightKey(client.id, oldest));
}

export function statusOf(
  context: Context,
  client: Client | undefined,
): "Active" | "Expired" | "Frozen" | "Unknown" {
  if (!client) return "Unknown";
  if (!isZeroHeight(client.state.frozenHeight)) return "Frozen";
  const latest = findConsensusState(context, client.id, client.state.latestHeight);
  return latest && !hasExpired(context, client, latest) ? "Active" : "Expired";
}

export function requireActiveClient(context: Context, id: string): Client {
  const client = findClient(context, id);
  const status = statusOf(context, client);
  if (client && status === "Active") return client;
  throw new ChainError(clientNotActive, `the status of ${id} is ${status}`);
}
