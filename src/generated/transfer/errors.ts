// Generated from specs/modules/transfer.md by weft-spec. Do not edit.

export const invalidVersion = { codespace: "transfer", code: 4, description: "invalid ICS20 version" } as const;
export const cannotClose = { codespace: "ibc", code: 8, description: "invalid request" } as const;

export const invalidDenom = { codespace: "transfer", code: 3, description: "invalid denomination for cross-chain transfer" } as const;
export const denomNotFound = { codespace: "transfer", code: 6, description: "denomination not found", status: "NotFound" } as const;
export const invalidMemo = { codespace: "transfer", code: 11, description: "invalid memo" } as const;
export const invalidParty = { codespace: "ibc", code: 5, description: "invalid address" } as const;
export const invalidToken = { codespace: "ibc", code: 6, description: "invalid coins" } as const;
export const invalidPort = { codespace: "port", code: 4, description: "invalid port" } as const;

export const blockedReceiver = { codespace: "ibc", code: 2, description: "unauthorized" } as const;
export const invalidAmount = { codespace: "transfer", code: 5, description: "invalid token amount" } as const;
export const receiveDisabled = { codespace: "transfer", code: 8, description: "transfers to this chain are disabled" } as const;
export const unreadablePacket = { codespace: "ibc", code: 12, description: "invalid type" } as const;

export const sendDisabled = { codespace: "transfer", code: 7, description: "transfers from this chain are disabled" } as const;
