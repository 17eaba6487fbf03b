// Generated from specs/modules/ibc-channel.md, specs/modules/ibc-client.md, specs/modules/ibc-connection.md, specs/modules/ibc-packet.md by weft-spec. Do not edit.

const channelAttributes = ["port_id", "channel_id", "counterparty_port_id", "counterparty_channel_id", "connection_id"] as const;
export const channelOpenInitEvent = {
  type: "channel_open_init",
  attributes: ["port_id", "channel_id", "counterparty_port_id", "connection_id", "version"],
} as const;

export const channelOpenTryEvent = { type: "channel_open_try", attributes: [...channelAttributes, "version"] } as const;
export const channelOpenAckEvent = { type: "channel_open_ack", attributes: [...channelAttributes] } as const;
export const channelOpenConfirmEvent = { type: "channel_open_confirm", attributes: [...channelAttributes] } as const;

export const channelCloseInitEvent = { type: "channel_close_init", attributes: [...channelAttributes] } as const;
export const channelCloseConfirmEvent = { type: "channel_close_confirm", attributes: [...channelAttributes] } as const;

export const moduleEvent = { type: "message", attributes: ["module"] } as const;
export const createClientEvent = {
  type: "create_client",
  attributes: ["client_id", "client_type", "consensus_height"],
} as const;

export const updateClientEvent = {
  type: "update_client",
  attributes: ["client_id", "client_type", "consensus_height", "consensus_heights"],
} as const;

export const misbehaviourEvent = { type: "client_misbehaviour", attributes: ["client_id", "client_type"] } as const;

export const recoverClientEvent = { type: "recover_client", attributes: ["subject_client_id", "client_type"] } as const;

const connectionAttributes = ["connection_id", "client_id", "counterparty_client_id"] as const;
export const connectionOpenInitEvent = { type: "connection_open_init", attributes: [...connectionAttributes] } as const;

export const connectionOpenTryEvent = {
  type: "connection_open_try",
  attributes: [...connectionAttributes, "counterparty_connection_id"],
} as const;

export const connectionOpenAckEvent = {
  type: "connection_open_ack",
  attributes: [...connectionAttributes, "counterparty_connection_id"],
} as const;
export const connectionOpenConfirmEvent = {
  type: "connection_open_confirm",
  attributes: [...connectionAttributes, "counterparty_connection_id"],
} as const;

const packetAttributes = [
  "packet_timeout_height",
  "packet_timeout_timestamp",
  "packet_sequence",
  "packet_src_port",
  "packet_src_channel",
  "packet_dst_port",
  "packet_dst_channel",
  "packet_channel_ordering",
  "packet_connection",
  "connection_id",
] as const;
export const sendPacketEvent = {
  type: "send_packet",
  attributes: ["packet_data", "packet_data_hex", ...packetAttributes],
} as const;

export const receivePacketEvent = {
  type: "recv_packet",
  attributes: ["packet_data", "packet_data_hex", ...packetAttributes],
} as const;
export const writeAcknowledgementEvent = {
  type: "write_acknowledgement",
  attributes: ["packet_data", "packet_data_hex", ...packetAttributes, "packet_ack", "packet_ack_hex"],
} as const;

export const acknowledgePacketEvent = { type: "acknowledge_packet", attributes: [...packetAttributes] } as const;

export const timeoutPacketEvent = { type: "timeout_packet", attributes: [...packetAttributes] } as const;
export const channelClosedEvent = {
  type: "channel_close",
  attributes: [...channelAttributes, "packet_channel_ordering"],
} as const;
