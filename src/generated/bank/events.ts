// Generated from specs/modules/bank.md by weft-spec. Do not edit.

export const coinSpentEvent = { type: "coin_spent", attributes: ["spender", "amount"] } as const;
export const coinReceivedEvent = { type: "coin_received", attributes: ["receiver", "amount"] } as const;
export const transferEvent = { type: "transfer", attributes: ["recipient", "sender", "amount"] } as const;
export const senderEvent = { type: "message", attributes: ["sender"] } as const;

export const mintEvent = { type: "coinbase", attributes: ["minter", "amount"] } as const;
export const burnEvent = { type: "burn", attributes: ["burner", "amount"] } as const;
