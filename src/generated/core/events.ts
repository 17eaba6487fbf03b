// Generated from specs/core/transactions.md by weft-spec. Do not edit.

export const sequenceEvent = { type: "tx", attributes: ["acc_seq"] } as const;
export const signatureEvent = { type: "tx", attributes: ["signature"] } as const;

export const messageEvent = { type: "message", attributes: ["action", "sender", "module"] } as const;

export const messageFailureEvent = {
  type: "message_failure",
  attributes: ["action", "codespace", "code", "error", "msg_index"],
} as const;
