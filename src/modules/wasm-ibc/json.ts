// Channels and packets as contracts see them, with the fields in the order of wasmvm's JSON.
import { isZeroHeight, zeroHeight } from "../../encoding/ibc-height.ts";
import {
  type IdentifiedChannel,
  Order,
  type Packet,
} from "../../generated/ibc/core/channel/v1/channel_pb.ts";

const endpoint = (portId = "", channelId = ""): object => ({ port_id: portId, channel_id: channelId });

export const channelJson = (channel: IdentifiedChannel): object => ({
  endpoint: endpoint(channel.portId, channel.channelId),
  counterparty_endpoint: endpoint(channel.counterparty?.portId, channel.counterparty?.channelId),
  order: `ORDER_${Order[channel.ordering]}`,
  version: channel.version,
  connection_id: channel.connectionHops[0],
});

export function packetJson(packet: Packet): object {
  const { timeoutHeight: height = zeroHeight, timeoutTimestamp } = packet;
  return {
    data: packet.data,
    src: endpoint(packet.sourcePort, packet.sourceChannel),
    dest: endpoint(packet.destinationPort, packet.destinationChannel),
    sequence: packet.sequence,
    timeout: {
      block: isZeroHeight(height) ? null : { revision: height.revisionNumber, height: height.revisionHeight },
      ...(timeoutTimestamp !== 0n && { timestamp: `${timeoutTimestamp}` }),
    },
  };
}
