import { zeroHeight } from "../../encoding/ibc-height.ts";
import type { IbcKeeper } from "../../generated/ibc/keeper.ts";
import { closeInit } from "./channel/handshake.ts";
import { findChannel, identifiedChannel, requireChannel } from "./channel/records.ts";
import { writeAcknowledgement } from "./packet/receive.ts";
import { latestKnownMoment, sendPacket } from "./packet/send.ts";
import { covers, type Ports } from "./ports.ts";
import { channels } from "./state.ts";

export function createKeeper(ports: Ports): IbcKeeper {
  return {
    bindPorts(name, application) {
      ports.bind(name, application);
      const requireOwn = (portId: string): void => {
        if (!covers(name, portId))
          throw new Error(`the owner of the IBC port ${name} tried to use ${portId}`);
      };
      return {
        sendPacket(context, packet) {
          requireOwn(packet.sourcePort);
          return sendPacket(context, packet);
        },
        writeAcknowledgement(context, packet, acknowledgement) {
          requireOwn(packet.destinationPort);
          writeAcknowledgement(context, packet, acknowledgement);
        },
        closeChannel(context, portId, channelId) {
          requireOwn(portId);
          closeInit(context, ports, [portId, channelId]);
        },
        counterpartyHeight: (context, portId, channelId) =>
          latestKnownMoment(context, requireChannel(context, [portId, channelId])).height ?? zeroHeight,
      };
    },

    channel: (context, portId, channelId) => findChannel(context, [portId, channelId]),

    *channelsOfPort(context, portId) {
      for (const [key, channel] of channels.entries(context, { prefix: portId }))
        yield identifiedChannel(key, channel);
    },
  };
}
