// Generated from specs/node/node-services.md by weft-spec. Do not edit.

export const txInMempool = { codespace: "sdk", code: 19, description: "tx already in mempool" } as const;
export const mempoolFull = { codespace: "sdk", code: 20, description: "mempool is full" } as const;
export const txTooLarge = { codespace: "sdk", code: 21, description: "tx too large" } as const;
