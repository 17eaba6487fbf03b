// The end of a sent packet. Its commitment goes before the application hears of it, so it is settled only once.
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import { equalBytes } from "../../../encoding/binary.ts";
import { Order, type Packet, State } from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import {
  type MsgAcknowledgement,
  type MsgTimeout,
  type MsgTimeoutOnClose,
  ResponseResultType,
} from "../../../generated/ibc/core/channel/v1/tx_pb.ts";
import { alreadyReceived, invalidPacket, timeoutNotReached } from "../../../generated/ibc/errors.ts";
import {
  acknowledgePacketEvent,
  channelClosedEvent,
  timeoutPacketEvent,
} from "../../../generated/ibc/events.ts";
import { openConnectionOf, verifyOtherEnd } from "../channel/handshake.ts";
import { type ChannelEnd, recordStep } from "../channel/records.ts";
import { RemoteState } from "../connection/remote-state.ts";
import type { Ports } from "../ports.ts";
import { acknowledgements, commitments, nextToAcknowledge, nextToReceive, receipts } from "../state.ts";
import {
  announcePacket,
  channelBetween,
  checkPacket,
  commitmentOf,
  describeTimeout,
  destinationOf,
  hasTimedOut,
  receivedKey,
  sentKey,
  sourceOf,
  takeTurn,
} from "./packet.ts";
import { hashAcknowledgement } from "./receive.ts";

interface Unsettled {
  readonly packet: Packet;
  readonly channel: ChannelEnd;
  readonly remote: RemoteState;
}

/** Removes the packet's commitment and runs `finish`, which checks the proof. A throw undoes both. */
function settle(
  context: Context,
  { packet, proofHeight }: MsgAcknowledgement | MsgTimeout | MsgTimeoutOnClose,
  state: State | undefined,
  finish: (unsettled: Unsettled) => void,
): ResponseResultType {
  checkPacket(packet);
  const channel = channelBetween(context, sourceOf(packet), destinationOf(packet), state);
  const commitment = commitments.get(context, sentKey(packet));
  if (!commitment) return ResponseResultType.NOOP;
  if (!equalBytes(commitment, commitmentOf(packet))) {
    throw new ChainError(invalidPacket, `it is not the packet ${packet.sequence} that was sent`);
  }
  commitments.delete(context, sentKey(packet));
  finish({
    packet,
    channel,
    remote: new RemoteState(context, openConnectionOf(context, channel), proofHeight),
  });
  return ResponseResultType.SUCCESS;
}

export function acknowledgePacket(
  context: Context,
  ports: Ports,
  message: MsgAcknowledgement,
): ResponseResultType {
  const { acknowledgement, proofAcked, signer } = message;
  const hash = hashAcknowledgement(acknowledgement);
  return settle(context, message, State.OPEN, ({ packet, channel, remote }) => {
    remote.afterDelay().verify(acknowledgements, receivedKey(packet), hash, proofAcked);
    takeTurn(context, nextToAcknowledge, channel, packet);
    announcePacket(context, acknowledgePacketEvent, channel, packet);
    ports.application(channel.portId).acknowledgePacket(context, packet, acknowledgement, signer);
  });
}

/** Ends a packet that can no longer be received, on a proof that it never was. */
function abandon(
  context: Context,
  ports: Ports,
  { packet, channel, remote }: Unsettled,
  { nextSequenceRecv, proofUnreceived, signer }: MsgTimeout | MsgTimeoutOnClose,
): void {
  remote.afterDelay();
  if (channel.ordering === Order.ORDERED) {
    if (nextSequenceRecv > packet.sequence) {
      throw new ChainError(alreadyReceived, `the other end already expects packet ${nextSequenceRecv}`);
    }
    remote.verify(nextToReceive, destinationOf(packet), nextSequenceRecv, proofUnreceived);
    recordStep(context, channelClosedEvent, { ...channel, state: State.CLOSED });
  } else {
    remote.verify(receipts, receivedKey(packet), undefined, proofUnreceived);
  }
  announcePacket(context, timeoutPacketEvent, channel, packet);
  ports.application(channel.portId).timeoutPacket(context, packet, signer);
}

export function timeOutPacket(context: Context, ports: Ports, message: MsgTimeout): ResponseResultType {
  return settle(context, message, undefined, (unsettled) => {
    const { packet, remote } = unsettled;
    if (!hasTimedOut(packet, remote))
      throw new ChainError(timeoutNotReached, describeTimeout(packet, remote));
    abandon(context, ports, unsettled, message);
  });
}

export function timeOutOnClose(
  context: Context,
  ports: Ports,
  message: MsgTimeoutOnClose,
): ResponseResultType {
  return settle(context, message, undefined, (unsettled) => {
    verifyOtherEnd(context, unsettled.channel, State.CLOSED, message.proofClose, message.proofHeight);
    abandon(context, ports, unsettled, message);
  });
}
