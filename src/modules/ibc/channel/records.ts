import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { EventDefinition } from "../../../app/events.ts";
import {
  type Channel,
  type Counterparty,
  type IdentifiedChannel,
  Order,
  State,
} from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import {
  channelNotFound,
  invalidChannel,
  invalidChannelCounterparty,
  invalidChannelState,
  invalidOrdering,
  tooManyHops,
} from "../../../generated/ibc/errors.ts";
import { announce } from "../announce.ts";
import { checkChannelEnd, checkIdentifier } from "../identifiers.ts";
import { type ChannelKey, channels } from "../state.ts";

const maximumVersionBytes = 8192;

/** A stored channel with its names. It always names the other side's port. */
export type ChannelEnd = IdentifiedChannel & { counterparty: Counterparty };

export const keyOf = ({ portId, channelId }: { portId: string; channelId: string }): ChannelKey => [
  portId,
  channelId,
];

export const orderName = ({ ordering }: ChannelEnd): string => `ORDER_${Order[ordering]}`;

export const identifiedChannel = ([portId, channelId]: ChannelKey, channel: Channel): ChannelEnd =>
  ({ ...channel, $typeName: "ibc.core.channel.v1.IdentifiedChannel", portId, channelId }) as ChannelEnd;

export function checkVersion(version: string): string {
  if (Buffer.byteLength(version) <= maximumVersionBytes) return version;
  throw new ChainError(invalidChannel, `a version has at most ${maximumVersionBytes} bytes`);
}

export function checkChannel(channel: IdentifiedChannel): asserts channel is ChannelEnd {
  const { ordering, connectionHops, counterparty } = channel;
  checkChannelEnd(channel.portId, channel.channelId);
  if (ordering !== Order.ORDERED && ordering !== Order.UNORDERED) {
    throw new ChainError(invalidOrdering, "a channel is ordered or unordered");
  }
  if (connectionHops.length !== 1) {
    throw new ChainError(tooManyHops, `a channel uses one connection, not ${connectionHops.length}`);
  }
  if (!counterparty) throw new ChainError(invalidChannelCounterparty, "it is missing");
  checkIdentifier("port", counterparty.portId);
  if (counterparty.channelId !== "") checkIdentifier("channel", counterparty.channelId);
  checkVersion(channel.version);
}

export function findChannel(context: Context, key: ChannelKey): ChannelEnd | undefined {
  const channel = channels.get(context, key);
  return channel && identifiedChannel(key, channel);
}

export function requireChannel(context: Context, key: ChannelKey, state?: State): ChannelEnd {
  checkChannelEnd(...key);
  const channel = findChannel(context, key);
  if (!channel) throw new ChainError(channelNotFound, `the port ${key[0]} has no ${key[1]}`);
  if (state !== undefined && channel.state !== state) {
    throw new ChainError(invalidChannelState, `${key[1]} is ${State[channel.state]}, not ${State[state]}`);
  }
  return channel;
}

export function saveChannel(context: Context, channel: ChannelEnd): void {
  const { state, ordering, counterparty, connectionHops, version } = channel;
  channels.set(context, keyOf(channel), { state, ordering, counterparty, connectionHops, version });
}

/** Stores a channel that has taken a step, and says so. */
export function recordStep(context: Context, event: EventDefinition, channel: ChannelEnd): void {
  saveChannel(context, channel);
  announce(context, "channel", event, {
    port_id: channel.portId,
    channel_id: channel.channelId,
    counterparty_port_id: channel.counterparty.portId,
    counterparty_channel_id: channel.counterparty.channelId,
    connection_id: channel.connectionHops[0],
    version: channel.version,
    packet_channel_ordering: orderName(channel),
  });
}
