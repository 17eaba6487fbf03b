// Opening and closing channels.
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { EventDefinition } from "../../../app/events.ts";
import { type Channel, State } from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import type {
  MsgChannelCloseConfirm,
  MsgChannelOpenAck,
  MsgChannelOpenConfirm,
  MsgChannelOpenInit,
  MsgChannelOpenTry,
} from "../../../generated/ibc/core/channel/v1/tx_pb.ts";
import type { Height } from "../../../generated/ibc/core/client/v1/client_pb.ts";
import { State as ConnectionState } from "../../../generated/ibc/core/connection/v1/connection_pb.ts";
import {
  invalidChannelCounterparty,
  invalidChannelState,
  invalidConnectionVersion,
} from "../../../generated/ibc/errors.ts";
import {
  channelCloseConfirmEvent,
  channelCloseInitEvent,
  channelOpenAckEvent,
  channelOpenConfirmEvent,
  channelOpenInitEvent,
  channelOpenTryEvent,
} from "../../../generated/ibc/events.ts";
import { requireActiveClient } from "../client/records.ts";
import { type Connection, requireConnection } from "../connection/records.ts";
import { RemoteState } from "../connection/remote-state.ts";
import { checkIdentifier } from "../identifiers.ts";
import type { Ports } from "../ports.ts";
import {
  type ChannelKey,
  channelNumbers,
  channels,
  nextToAcknowledge,
  nextToReceive,
  nextToSend,
} from "../state.ts";
import {
  type ChannelEnd,
  checkChannel,
  checkVersion,
  identifiedChannel,
  keyOf,
  orderName,
  recordStep,
  requireChannel,
} from "./records.ts";

export const openConnectionOf = (context: Context, channel: ChannelEnd): Connection =>
  requireConnection(context, channel.connectionHops[0], ConnectionState.OPEN);

/** Checks that the other end mirrors this one, in the given state. */
export function verifyOtherEnd(
  context: Context,
  channel: ChannelEnd,
  state: State,
  proof: Uint8Array,
  proofHeight: Height | undefined,
): void {
  const { portId, channelId, counterparty, ordering, version } = channel;
  checkIdentifier("channel", counterparty.channelId);
  const connection = openConnectionOf(context, channel);
  const mirror = {
    state,
    ordering,
    counterparty: { portId, channelId: state === State.INIT ? "" : channelId },
    connectionHops: [connection.counterparty.connectionId],
    version,
  };
  new RemoteState(context, connection, proofHeight).verify(channels, keyOf(counterparty), mirror, proof);
}

/** Numbers the channel that a message asks for, if its connection can carry it. */
function draft(context: Context, portId: string, asked: Channel | undefined, state: State): ChannelEnd {
  if (asked?.state !== state) {
    throw new ChainError(invalidChannelState, `the message's channel must be in the state ${State[state]}`);
  }
  const channel = identifiedChannel([portId, `channel-${channelNumbers.next(context)}`], asked);
  checkChannel(channel);
  const connection = requireConnection(context, channel.connectionHops[0]);
  if (!connection.versions[0].features.includes(orderName(channel))) {
    throw new ChainError(
      invalidConnectionVersion,
      `${channel.connectionHops[0]} does not allow ${orderName(channel)}`,
    );
  }
  requireActiveClient(context, connection.clientId);
  return channel;
}

function begin(context: Context, ports: Ports, event: EventDefinition, asked: ChannelEnd): ChannelEnd {
  const channel = {
    ...asked,
    version: checkVersion(ports.application(asked.portId).openChannel(context, asked)),
  };
  for (const sequences of [nextToSend, nextToReceive, nextToAcknowledge])
    sequences.set(context, keyOf(channel), 1n);
  recordStep(context, event, channel);
  return channel;
}

export function openInit(context: Context, ports: Ports, message: MsgChannelOpenInit): ChannelEnd {
  const channel = draft(context, message.portId, message.channel, State.INIT);
  if (channel.counterparty.channelId !== "") {
    throw new ChainError(invalidChannelCounterparty, "it has no channel id yet");
  }
  return begin(context, ports, channelOpenInitEvent, channel);
}

export function openTry(context: Context, ports: Ports, message: MsgChannelOpenTry): ChannelEnd {
  const channel = draft(context, message.portId, message.channel, State.TRYOPEN);
  channel.version = checkVersion(message.counterpartyVersion);
  verifyOtherEnd(context, channel, State.INIT, message.proofInit, message.proofHeight);
  return begin(context, ports, channelOpenTryEvent, channel);
}

export function openAck(context: Context, ports: Ports, message: MsgChannelOpenAck): void {
  const channel = requireChannel(context, keyOf(message), State.INIT);
  channel.state = State.OPEN;
  channel.version = checkVersion(message.counterpartyVersion);
  channel.counterparty.channelId = message.counterpartyChannelId;
  verifyOtherEnd(context, channel, State.TRYOPEN, message.proofTry, message.proofHeight);
  recordStep(context, channelOpenAckEvent, channel);
  ports.application(channel.portId).connectChannel(context, channel, channel.version);
}

export function openConfirm(context: Context, ports: Ports, message: MsgChannelOpenConfirm): void {
  const channel = { ...requireChannel(context, keyOf(message), State.TRYOPEN), state: State.OPEN };
  verifyOtherEnd(context, channel, State.OPEN, message.proofAck, message.proofHeight);
  recordStep(context, channelOpenConfirmEvent, channel);
  ports.application(channel.portId).connectChannel(context, channel);
}

function requireUnclosed(context: Context, key: ChannelKey): ChannelEnd {
  const channel = requireChannel(context, key);
  if (channel.state === State.CLOSED)
    throw new ChainError(invalidChannelState, `${key[1]} is already closed`);
  return channel;
}

function close(context: Context, ports: Ports, channel: ChannelEnd, step: "init" | "confirm"): void {
  ports.application(channel.portId).closeChannel(context, channel, step);
  // A contract may have sent anything meanwhile, so the channel is read again.
  const closed = { ...requireUnclosed(context, keyOf(channel)), state: State.CLOSED };
  recordStep(context, step === "init" ? channelCloseInitEvent : channelCloseConfirmEvent, closed);
}

export function closeInit(context: Context, ports: Ports, key: ChannelKey): void {
  const channel = requireUnclosed(context, key);
  requireActiveClient(context, openConnectionOf(context, channel).clientId);
  close(context, ports, channel, "init");
}

export function closeConfirm(context: Context, ports: Ports, message: MsgChannelCloseConfirm): void {
  const channel = requireUnclosed(context, keyOf(message));
  verifyOtherEnd(context, channel, State.CLOSED, message.proofInit, message.proofHeight);
  close(context, ports, channel, "confirm");
}
