import { isMessage, type Message } from "@bufbuild/protobuf";
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { AnteStep } from "../../../app/module.ts";
import { Order } from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import {
  MsgAcknowledgementSchema,
  MsgRecvPacketSchema,
  MsgTimeoutOnCloseSchema,
  MsgTimeoutSchema,
} from "../../../generated/ibc/core/channel/v1/tx_pb.ts";
import { MsgUpdateClientSchema } from "../../../generated/ibc/core/client/v1/tx_pb.ts";
import { redundantRelay } from "../../../generated/ibc/errors.ts";
import { type ChannelEnd, findChannel, keyOf } from "../channel/records.ts";
import { commitments, nextToReceive, nextToSend, receipts } from "../state.ts";
import { destinationOf, sentKey, sourceOf } from "./packet.ts";

export function wasReceived(context: Context, channel: ChannelEnd, sequence: bigint): boolean {
  if (channel.ordering === Order.UNORDERED) return receipts.has(context, [...keyOf(channel), sequence]);
  return sequence < (nextToReceive.get(context, keyOf(channel)) ?? 0n);
}

function isReplay(context: Context, message: Message): boolean {
  if (isMessage(message, MsgRecvPacketSchema) && message.packet) {
    const channel = findChannel(context, destinationOf(message.packet));
    return channel !== undefined && wasReceived(context, channel, message.packet.sequence);
  }
  const settles =
    isMessage(message, MsgAcknowledgementSchema) ||
    isMessage(message, MsgTimeoutSchema) ||
    isMessage(message, MsgTimeoutOnCloseSchema);
  if (!settles || !message.packet) return false;
  return (
    nextToSend.has(context, sourceOf(message.packet)) && !commitments.has(context, sentKey(message.packet))
  );
}

/** Keeps a transaction that would only repeat relaying out of the mempool. */
export const refuseReplays: AnteStep = {
  stage: "last",
  run(context, transaction) {
    if (context.mode !== "check" && context.mode !== "recheck") return;
    const work = transaction.messages.filter(({ message }) => !isMessage(message, MsgUpdateClientSchema));
    if (work.length > 0 && work.every(({ message }) => isReplay(context, message))) {
      throw new ChainError(redundantRelay, "every packet in this transaction has been relayed already");
    }
  },
};
