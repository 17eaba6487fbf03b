// No value in this store may be empty: any key can be the neighbour in a proof of absence.
import { AnySchema, DurationSchema } from "@bufbuild/protobuf/wkt";
import { binaryToText, textToBinary } from "../../encoding/binary.ts";
import { ChannelSchema } from "../../generated/ibc/core/channel/v1/channel_pb.ts";
import { HeightSchema } from "../../generated/ibc/core/client/v1/client_pb.ts";
import { ConnectionEndSchema, ParamsSchema } from "../../generated/ibc/core/connection/v1/connection_pb.ts";
import { type KeyCodec, keys, State, values } from "../../store/collections/index.ts";

export type ChannelKey = readonly [portId: string, channelId: string];
export type PacketKey = readonly [...ChannelKey, sequence: bigint];

const portPath = (portId: string): string => textToBinary(`ports/${portId}/channels/`);

const channelKey: KeyCodec<ChannelKey, string> = {
  encodePrefix: portPath,
  encode: ([portId, channelId]) => portPath(portId) + textToBinary(channelId),
  decode(binary) {
    const [, portId, , channelId] = binaryToText(binary).split("/");
    return [portId, channelId];
  },
  json: (key) => [...key],
};

const sequencesPath = (key: ChannelKey): string => `${channelKey.encode(key)}/sequences/`;

const packetKey: KeyCodec<PacketKey, ChannelKey> = {
  encodePrefix: sequencesPath,
  encode: ([portId, channelId, sequence]) => `${sequencesPath([portId, channelId])}${sequence}`,
  decode: (binary) => [...channelKey.decode(binary), BigInt(binary.slice(binary.lastIndexOf("/") + 1))],
  json: (key) => key.map(String),
};

export const state = new State("ibc");

// Other chains prove these, so they lie where ICS-24 says.
export const clientRecords = state.map("clients/", "client_records", keys.text, values.message(AnySchema));
export const connections = state.map(
  "connections/",
  "connections",
  keys.text,
  values.message(ConnectionEndSchema),
);
export const channels = state.map("channelEnds/", "channels", channelKey, values.message(ChannelSchema));
export const nextToSend = state.map("nextSequenceSend/", "next_to_send", channelKey, values.uint64);
export const nextToReceive = state.map("nextSequenceRecv/", "next_to_receive", channelKey, values.uint64);
export const nextToAcknowledge = state.map(
  "nextSequenceAck/",
  "next_to_acknowledge",
  channelKey,
  values.uint64,
);
export const commitments = state.map("commitments/", "commitments", packetKey, values.bytes);
export const receipts = state.map("receipts/", "receipts", packetKey, values.bytes);
export const acknowledgements = state.map("acks/", "acknowledgements", packetKey, values.bytes);

export const clientNumbers = state.sequence("nextClientSequence", "client_numbers");
export const connectionNumbers = state.sequence("nextConnectionSequence", "connection_numbers");
export const channelNumbers = state.sequence("nextChannelSequence", "channel_numbers");
export const connectionParams = state.item(
  "connectionParams",
  "connection_params",
  values.message(ParamsSchema),
);
export const unbondingPeriod = state.item(
  "unbondingPeriod",
  "unbonding_period",
  values.message(DurationSchema),
);

/** Client, revision and height: unlike the ICS-24 paths, these sort by height. */
const heightKey = keys.tuple(keys.text, keys.uint64, keys.uint64);

export const clientTypes = state.map(1, "client_types", keys.text, values.text);
export const arrivalTimes = state.map(2, "arrival_times", heightKey, values.uint64);
export const arrivalHeights = state.map(3, "arrival_heights", heightKey, values.uint64);
/** For a client that was frozen and recovered, the lowest height that is still believed. */
export const trustFloors = state.map(4, "trust_floors", keys.text, values.message(HeightSchema));
export const clientConnections = state.map(
  5,
  "client_connections",
  keys.tuple(keys.text, keys.uint64),
  values.text,
);
