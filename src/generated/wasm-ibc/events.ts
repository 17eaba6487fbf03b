// Generated from specs/modules/wasm-ibc.md by weft-spec. Do not edit.

export const packetReceivedEvent = {
  type: "ibc_packet_received",
  attributes: ["module", "_contract_address", "success", "error"],
} as const;
