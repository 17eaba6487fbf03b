import type { Context } from "../../app/context.ts";
import { type Packet, PacketSchema } from "../../generated/ibc/core/channel/v1/channel_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("wasmibc");

/** Packets that a contract has received and will acknowledge later, by port, sequence and channel. */
export const unanswered = state.map(
  1,
  "unanswered",
  keys.tuple(keys.text, keys.uint64, keys.text),
  values.message(PacketSchema),
);

export const leaveUnanswered = (context: Context, packet: Packet): void =>
  unanswered.set(context, [packet.destinationPort, packet.sequence, packet.destinationChannel], packet);
