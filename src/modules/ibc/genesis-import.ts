import type { Context } from "../../app/context.ts";
import { binaryToUint64, fromUtf8, toBinary } from "../../encoding/binary.ts";
import { parseHeight } from "../../encoding/ibc-height.ts";
import { UserError } from "../../encoding/user-error.ts";
import { State as ChannelState } from "../../generated/ibc/core/channel/v1/channel_pb.ts";
import type { GenesisState as ChannelGenesis } from "../../generated/ibc/core/channel/v1/genesis_pb.ts";
import type { GenesisState as ClientGenesis } from "../../generated/ibc/core/client/v1/genesis_pb.ts";
import { State as ConnectionState } from "../../generated/ibc/core/connection/v1/connection_pb.ts";
import type { GenesisState as ConnectionGenesis } from "../../generated/ibc/core/connection/v1/genesis_pb.ts";
import {
  ClientStateSchema,
  ConsensusStateSchema,
} from "../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { checkChannel, keyOf, requireChannel, saveChannel } from "./channel/records.ts";
import { checkClientState, checkConsensusState } from "./client/checks.ts";
import { clientType, consensusPath, saveClient, saveConsensusState, unpack } from "./client/records.ts";
import { addConnection, checkCounterparty, requireConnection } from "./connection/records.ts";
import { requireOffered, supportedVersion } from "./connection/versions.ts";
import { receipt } from "./packet/receive.ts";
import * as stored from "./state.ts";

/** The number of an id that appears once, and that the chain will not hand out again. */
function numberOf(id: string, stem: string, next: bigint, taken: boolean): bigint {
  const digits = id.startsWith(`${stem}-`) ? id.slice(stem.length + 1) : "";
  if (!/^(0|[1-9]\d{0,19})$/.test(digits)) throw new UserError(`"${id}" is not of the form ${stem}-<number>`);
  if (BigInt(digits) >= next) throw new UserError(`${id} is not below the next sequence, ${next}`);
  if (taken) throw new UserError(`${id} is listed twice`);
  return BigInt(digits);
}

function requireListedClient(context: Context, id: string): void {
  if (!stored.clientTypes.has(context, id)) throw new UserError(`the client "${id}" is not listed`);
}

export function importClients(context: Context, genesis: ClientGenesis): void {
  stored.clientNumbers.set(context, genesis.nextClientSequence);
  for (const { clientId: id, clientState } of genesis.clients) {
    numberOf(id, clientType, genesis.nextClientSequence, stored.clientTypes.has(context, id));
    const state = unpack(ClientStateSchema, clientState);
    checkClientState(state);
    stored.clientTypes.set(context, id, clientType);
    saveClient(context, { id, state });
  }
  const metadata = new Map<string, Uint8Array>();
  for (const { clientId, clientMetadata } of genesis.clientsMetadata) {
    for (const { key, value } of clientMetadata) metadata.set(`${clientId}/${fromUtf8(key)}`, value);
  }
  for (const { clientId, consensusStates } of genesis.clientsConsensus) {
    requireListedClient(context, clientId);
    for (const { height, consensusState } of consensusStates) {
      const state = unpack(ConsensusStateSchema, consensusState);
      checkConsensusState(state);
      const time = metadata.get(`${clientId}/${consensusPath(height)}/processedTime`);
      const block = metadata.get(`${clientId}/${consensusPath(height)}/processedHeight`);
      // A state that does not say when it arrived waits out any delay from now.
      saveConsensusState(context, clientId, height, state, {
        time: time?.length === 8 ? binaryToUint64(toBinary(time)) : context.block.time,
        height: (block && parseHeight(fromUtf8(block)))?.revisionHeight ?? context.block.height,
      });
    }
  }
}

export function importConnections(context: Context, genesis: ConnectionGenesis): void {
  stored.connectionNumbers.set(context, genesis.nextConnectionSequence);
  for (const { id, ...connection } of genesis.connections) {
    const number = numberOf(
      id,
      "connection",
      genesis.nextConnectionSequence,
      stored.connections.has(context, id),
    );
    requireListedClient(context, connection.clientId);
    checkCounterparty(connection.counterparty);
    if (!(connection.state && connection.state in ConnectionState) || connection.versions.length !== 1) {
      throw new UserError(`${id} needs a state and one version`);
    }
    requireOffered([supportedVersion], connection.versions[0]);
    addConnection(context, number, { ...connection, $typeName: "ibc.core.connection.v1.ConnectionEnd" });
  }
}

export function importChannels(context: Context, genesis: ChannelGenesis): void {
  stored.channelNumbers.set(context, genesis.nextChannelSequence);
  const seen = new Set<string>();
  for (const channel of genesis.channels) {
    numberOf(channel.channelId, "channel", genesis.nextChannelSequence, seen.has(channel.channelId));
    seen.add(channel.channelId);
    checkChannel(channel);
    if (!(channel.state && channel.state in ChannelState))
      throw new UserError(`${channel.channelId} needs a state`);
    requireConnection(context, channel.connectionHops[0]);
    saveChannel(context, channel);
  }
  for (const [counters, listed] of [
    [stored.nextToSend, genesis.sendSequences],
    [stored.nextToReceive, genesis.recvSequences],
    [stored.nextToAcknowledge, genesis.ackSequences],
  ] as const) {
    for (const entry of listed)
      counters.set(context, keyOf(requireChannel(context, keyOf(entry))), entry.sequence);
  }
  for (const [records, listed, bytes] of [
    [stored.commitments, genesis.commitments, 32],
    [stored.acknowledgements, genesis.acknowledgements, 32],
    [stored.receipts, genesis.receipts.map((entry) => ({ ...entry, data: receipt })), receipt.length],
  ] as const) {
    for (const entry of listed) {
      if (entry.data.length !== bytes) throw new UserError(`each of the ${records.name} has ${bytes} bytes`);
      records.set(context, [...keyOf(requireChannel(context, keyOf(entry))), entry.sequence], entry.data);
    }
  }
}
