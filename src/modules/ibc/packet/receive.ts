import type { Context } from "../../../app/context.ts";
import { ChainError, type ErrorDefinition } from "../../../app/errors.ts";
import { attribute, type Event, rawEvent } from "../../../app/events.ts";
import { recordError } from "../../../app/evidence.ts";
import { sha256 } from "../../../crypto/hashes.ts";
import { toUtf8 } from "../../../encoding/binary.ts";
import { heightOfBlock } from "../../../encoding/ibc-height.ts";
import { Order, type Packet, State } from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import { type MsgRecvPacket, ResponseResultType } from "../../../generated/ibc/core/channel/v1/tx_pb.ts";
import { invalidAcknowledgement } from "../../../generated/ibc/errors.ts";
import { receivePacketEvent, writeAcknowledgementEvent } from "../../../generated/ibc/events.ts";
import { openConnectionOf } from "../channel/handshake.ts";
import { requireChannel } from "../channel/records.ts";
import { RemoteState } from "../connection/remote-state.ts";
import type { Ports } from "../ports.ts";
import { acknowledgements, commitments, nextToReceive, receipts } from "../state.ts";
import {
  announcePacket,
  channelBetween,
  checkPacket,
  commitmentOf,
  destinationOf,
  receivedKey,
  requireInTime,
  sentKey,
  sourceOf,
  takeTurn,
} from "./packet.ts";
import { wasReceived } from "./replays.ts";

export const receipt = Uint8Array.of(1);

export function hashAcknowledgement(acknowledgement: Uint8Array): Uint8Array {
  if (acknowledgement.length === 0) throw new ChainError(invalidAcknowledgement, "it is empty");
  return sha256(acknowledgement);
}

export function writeAcknowledgement(context: Context, packet: Packet, acknowledgement: Uint8Array): void {
  const channel = requireChannel(context, destinationOf(packet), State.OPEN);
  if (!wasReceived(context, channel, packet.sequence) || acknowledgements.has(context, receivedKey(packet))) {
    throw new ChainError(invalidAcknowledgement, `packet ${packet.sequence} awaits none`);
  }
  acknowledgements.set(context, receivedKey(packet), hashAcknowledgement(acknowledgement));
  announcePacket(context, writeAcknowledgementEvent, channel, packet, acknowledgement);
}

/** Made from the error's definition alone, so that no error's text can reach the state. */
function errorAcknowledgement({ codespace, code }: ErrorDefinition, withCodespace = false): Uint8Array {
  const name = withCodespace ? `ABCI error: ${codespace}/${code}` : `ABCI code: ${code}`;
  return toUtf8(JSON.stringify({ error: `${name}: error handling packet: see events for details` }));
}

/** Renamed, so that nobody takes it for something that happened. */
function undoneEvent({ type, attributes }: Event): Event {
  const prefix = "ibccallbackerror-";
  return rawEvent(
    prefix + type,
    attributes.map(({ key, value }) => attribute(prefix + key, value)),
  );
}

function deliver(context: Context, ports: Ports, packet: Packet, relayer: string): Uint8Array | undefined {
  const branch = context.branch();
  const reception = ports.application(packet.destinationPort).receivePacket(branch.context, packet, relayer);
  if (!("failure" in reception)) {
    branch.commit();
    return reception.acknowledgement;
  }
  for (const event of branch.context.events) context.events.push(undoneEvent(event));
  recordError(reception.failure);
  return errorAcknowledgement(reception.failure, reception.withCodespace);
}

export function receivePacket(context: Context, ports: Ports, message: MsgRecvPacket): ResponseResultType {
  const { packet } = message;
  checkPacket(packet);
  const channel = channelBetween(context, destinationOf(packet), sourceOf(packet), State.OPEN);
  if (wasReceived(context, channel, packet.sequence)) return ResponseResultType.NOOP;
  requireInTime(packet, { height: heightOfBlock(context.block), time: context.block.time });
  new RemoteState(context, openConnectionOf(context, channel), message.proofHeight)
    .afterDelay()
    .verify(commitments, sentKey(packet), commitmentOf(packet), message.proofCommitment);

  // Marked as received before the application runs, which may try to deliver it again.
  takeTurn(context, nextToReceive, channel, packet);
  if (channel.ordering === Order.UNORDERED) receipts.set(context, receivedKey(packet), receipt);
  announcePacket(context, receivePacketEvent, channel, packet);
  const acknowledgement = deliver(context, ports, packet, message.signer);
  if (acknowledgement) writeAcknowledgement(context, packet, acknowledgement);
  return ResponseResultType.SUCCESS;
}
