import { create } from "@bufbuild/protobuf";
import type { Context } from "../../../app/context.ts";
import { timeFromWire } from "../../../encoding/time.ts";
import { PacketSchema, State } from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import { sendPacketEvent } from "../../../generated/ibc/events.ts";
import type { OutgoingPacket } from "../../../generated/ibc/keeper.ts";
import { openConnectionOf } from "../channel/handshake.ts";
import { type ChannelEnd, keyOf, requireChannel } from "../channel/records.ts";
import { requireActiveClient, requireConsensusState } from "../client/records.ts";
import { commitments, nextToSend } from "../state.ts";
import { announcePacket, checkPacket, commitmentOf, type Moment, requireInTime, sentKey } from "./packet.ts";

/** How far the chain at the other end is known to have come. */
export function latestKnownMoment(context: Context, channel: ChannelEnd): Moment {
  const { id, state } = requireActiveClient(context, openConnectionOf(context, channel).clientId);
  const { timestamp } = requireConsensusState(context, id, state.latestHeight);
  return { height: state.latestHeight, time: timeFromWire(timestamp) };
}

export function sendPacket(context: Context, outgoing: OutgoingPacket): bigint {
  const channel = requireChannel(context, [outgoing.sourcePort, outgoing.sourceChannel], State.OPEN);
  const packet = create(PacketSchema, {
    ...outgoing,
    sequence: nextToSend.get(context, keyOf(channel)),
    destinationPort: channel.counterparty.portId,
    destinationChannel: channel.counterparty.channelId,
  });
  checkPacket(packet);
  requireInTime(packet, latestKnownMoment(context, channel));
  nextToSend.set(context, keyOf(channel), packet.sequence + 1n);
  commitments.set(context, sentKey(packet), commitmentOf(packet));
  announcePacket(context, sendPacketEvent, channel, packet);
  return packet.sequence;
}
