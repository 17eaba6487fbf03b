// Generated from specs/modules/token.md by weft-spec. Do not edit.

export const invalidDenom = { codespace: "token", code: 2, description: "invalid denom" } as const;
export const denomExists = { codespace: "token", code: 3, description: "the denom exists" } as const;
export const reservedDenom = { codespace: "token", code: 4, description: "the denom is reserved" } as const;
export const duplicateBalance = { codespace: "token", code: 5, description: "an address has two initial balances" } as const;
export const tooManyBalances = { codespace: "token", code: 6, description: "too many initial balances" } as const;

export const unknownToken = { codespace: "token", code: 7, description: "no token has this denom", status: "NotFound" } as const;
export const supplyTooLarge = { codespace: "token", code: 8, description: "the supply would exceed 256 bits" } as const;

export const notMinter = { codespace: "token", code: 9, description: "not the minter" } as const;
export const unclearSuccessor = { codespace: "token", code: 10, description: "name a new minter or end minting, not both" } as const;
