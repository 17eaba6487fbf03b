// What every step of a packet's life needs to know about it.
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { EventDefinition } from "../../../app/events.ts";
import { sha256 } from "../../../crypto/hashes.ts";
import { fromBinary, fromUtf8, toHex, uint64ToBinary } from "../../../encoding/binary.ts";
import { compareHeights, formatHeight, isZeroHeight, zeroHeight } from "../../../encoding/ibc-height.ts";
import { Order, type Packet, type State } from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import type { Height } from "../../../generated/ibc/core/client/v1/client_pb.ts";
import { invalidPacket, outOfOrder, timeoutElapsed } from "../../../generated/ibc/errors.ts";
import { announce } from "../announce.ts";
import { type ChannelEnd, keyOf, orderName, requireChannel } from "../channel/records.ts";
import type { ChannelKey, nextToReceive, PacketKey } from "../state.ts";

const maximumDataBytes = 262_144;

/** A height and a time of the receiving chain. */
export interface Moment {
  readonly height: Height | undefined;
  readonly time: bigint;
}

export const sourceOf = (packet: Packet): ChannelKey => [packet.sourcePort, packet.sourceChannel];
export const destinationOf = (packet: Packet): ChannelKey => [
  packet.destinationPort,
  packet.destinationChannel,
];
export const sentKey = (packet: Packet): PacketKey => [...sourceOf(packet), packet.sequence];
export const receivedKey = (packet: Packet): PacketKey => [...destinationOf(packet), packet.sequence];

export function checkPacket(packet: Packet | undefined): asserts packet is Packet {
  if (!packet?.sequence) throw new ChainError(invalidPacket, "a packet needs a sequence above zero");
  if (isZeroHeight(packet.timeoutHeight) && packet.timeoutTimestamp === 0n) {
    throw new ChainError(invalidPacket, "a packet needs a timeout height or a timeout timestamp");
  }
  if (packet.data.length === 0 || packet.data.length > maximumDataBytes) {
    throw new ChainError(
      invalidPacket,
      `a packet has 1 to ${maximumDataBytes} bytes of data, not ${packet.data.length}`,
    );
  }
}

/** This chain's end of a relayed packet's channel. The commitment covers neither end, so both are checked. */
export function channelBetween(
  context: Context,
  here: ChannelKey,
  there: ChannelKey,
  state?: State,
): ChannelEnd {
  const channel = requireChannel(context, here, state);
  const { portId, channelId } = channel.counterparty;
  if (portId === there[0] && channelId === there[1]) return channel;
  throw new ChainError(invalidPacket, `the other end of ${channel.channelId} is ${portId}/${channelId}`);
}

export function commitmentOf({ timeoutTimestamp, timeoutHeight = zeroHeight, data }: Packet): Uint8Array {
  const timeout = [timeoutTimestamp, timeoutHeight.revisionNumber, timeoutHeight.revisionHeight];
  return sha256(Buffer.concat([fromBinary(timeout.map(uint64ToBinary).join("")), sha256(data)]));
}

export function hasTimedOut({ timeoutHeight, timeoutTimestamp }: Packet, { height, time }: Moment): boolean {
  if (!isZeroHeight(timeoutHeight) && compareHeights(height, timeoutHeight) >= 0) return true;
  return timeoutTimestamp !== 0n && time >= timeoutTimestamp;
}

export const describeTimeout = (packet: Packet, { height, time }: Moment): string =>
  `the receiving chain is at height ${formatHeight(height)} and time ${time}, and the timeout is ` +
  `height ${formatHeight(packet.timeoutHeight)} or time ${packet.timeoutTimestamp}`;

export function requireInTime(packet: Packet, now: Moment): void {
  if (hasTimedOut(packet, now)) throw new ChainError(timeoutElapsed, describeTimeout(packet, now));
}

/** On an ordered channel, admits only the sequence that is due and moves the counter on. */
export function takeTurn(
  context: Context,
  counter: typeof nextToReceive,
  channel: ChannelEnd,
  packet: Packet,
): void {
  if (channel.ordering !== Order.ORDERED) return;
  const due = counter.get(context, keyOf(channel));
  if (packet.sequence !== due)
    throw new ChainError(outOfOrder, `packet ${due} is due, not ${packet.sequence}`);
  counter.set(context, keyOf(channel), due + 1n);
}

export function announcePacket(
  context: Context,
  event: EventDefinition,
  channel: ChannelEnd,
  packet: Packet,
  acknowledgement?: Uint8Array,
): void {
  announce(context, "channel", event, {
    packet_data: fromUtf8(packet.data),
    packet_data_hex: toHex(packet.data),
    packet_timeout_height: formatHeight(packet.timeoutHeight),
    packet_timeout_timestamp: packet.timeoutTimestamp,
    packet_sequence: packet.sequence,
    packet_src_port: packet.sourcePort,
    packet_src_channel: packet.sourceChannel,
    packet_dst_port: packet.destinationPort,
    packet_dst_channel: packet.destinationChannel,
    packet_channel_ordering: orderName(channel),
    packet_connection: channel.connectionHops[0],
    connection_id: channel.connectionHops[0],
    packet_ack: acknowledgement && fromUtf8(acknowledgement),
    packet_ack_hex: acknowledgement && toHex(acknowledgement),
  });
}
