// Generated from specs/modules/transfer.md by weft-spec. Do not edit.

export const ibcTransferEvent = {
  type: "ibc_transfer",
  attributes: ["sender", "receiver", "denom", "amount", "memo"],
} as const;

export const receivedEvent = {
  type: "fungible_token_packet",
  attributes: ["sender", "receiver", "denom", "amount", "memo", "success", "error"],
} as const;
export const denominationEvent = { type: "denomination", attributes: ["denom_hash", "denom"] } as const;

export const acknowledgedEvent = {
  type: "fungible_token_packet",
  attributes: ["sender", "receiver", "denom", "amount", "memo", "acknowledgement"],
} as const;
export const succeededEvent = { type: "fungible_token_packet", attributes: ["success"] } as const;
export const failedEvent = { type: "fungible_token_packet", attributes: ["error"] } as const;
export const timeoutEvent = { type: "timeout", attributes: ["receiver", "refund_tokens", "memo"] } as const;
