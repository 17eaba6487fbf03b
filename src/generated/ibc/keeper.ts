// Generated from specs/modules/ibc.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { ErrorDefinition } from "../../app/errors.ts";
import type { IdentifiedChannel, Packet } from "./core/channel/v1/channel_pb.ts";
import type { Height } from "./core/client/v1/client_pb.ts";

export interface IbcKeeper {
  /** Claims one port, or all that start with `name` if it ends in a dot. */
  bindPorts(name: string, application: IbcApplication): BoundPorts;
  channel(context: Context, portId: string, channelId: string): IdentifiedChannel | undefined;
  channelsOfPort(context: Context, portId: string): Iterable<IdentifiedChannel>;
}

export interface BoundPorts {
  /** Returns the packet's sequence. */
  sendPacket(context: Context, packet: OutgoingPacket): bigint;
  /** Answers a packet for which `receivePacket` returned nothing. */
  writeAcknowledgement(context: Context, packet: Packet, acknowledgement: Uint8Array): void;
  closeChannel(context: Context, portId: string, channelId: string): void;
  /** The latest height of the other chain that the channel's client knows. */
  counterpartyHeight(context: Context, portId: string, channelId: string): Height;
}

export type OutgoingPacket = Pick<Packet, "sourcePort" | "sourceChannel" | "data" | "timeoutHeight" | "timeoutTimestamp">;

/** A method refuses by throwing. */
export interface IbcApplication {
  /** At the first two steps of the handshake; the channel's state tells which. Returns the version. */
  openChannel(context: Context, channel: IdentifiedChannel): string;
  /** At the last two steps, once this end is open. The first of them brings the other side's version. */
  connectChannel(context: Context, channel: IdentifiedChannel, counterpartyVersion?: string): void;
  /** Just before this end closes. */
  closeChannel(context: Context, channel: IdentifiedChannel, step: "init" | "confirm"): void;
  receivePacket(context: Context, packet: Packet, relayer: string): Reception;
  acknowledgePacket(context: Context, packet: Packet, acknowledgement: Uint8Array, relayer: string): void;
  timeoutPacket(context: Context, packet: Packet, relayer: string): void;
}

/** A failure undoes the application's writes. No acknowledgement means that one will follow later. */
export type Reception =
  | { readonly acknowledgement?: Uint8Array }
  | { readonly failure: ErrorDefinition; readonly withCodespace?: boolean };
