// Generated from specs/modules/oracle.md by weft-spec. Do not edit.

export const invalidPool = { codespace: "oracle", code: 2, description: "invalid pool" } as const;
export const notFound = { codespace: "oracle", code: 3, description: "not found", status: "NotFound" } as const;
export const notCurator = { codespace: "oracle", code: 4, description: "only the curator may do this" } as const;

export const notListed = { codespace: "oracle", code: 5, description: "the pool does not list this oracle" } as const;
export const bondTooLow = { codespace: "oracle", code: 6, description: "the bond is below the pool's" } as const;

export const invalidCode = { codespace: "oracle", code: 7, description: "invalid code" } as const;

export const tooFewOracles = { codespace: "oracle", code: 8, description: "too few oracles are available" } as const;

export const notSelected = { codespace: "oracle", code: 9, description: "the oracle has no part in this request" } as const;
export const outOfTurn = { codespace: "oracle", code: 10, description: "out of turn" } as const;
export const invalidCommitment = { codespace: "oracle", code: 11, description: "invalid commitment" } as const;
export const noMoreHeartbeats = { codespace: "oracle", code: 12, description: "no heartbeats are left" } as const;

export const wrongShare = { codespace: "oracle", code: 13, description: "the share does not match the commitment" } as const;
export const resultTooLarge = { codespace: "oracle", code: 14, description: "the result is too large" } as const;

export const unknownResult = { codespace: "oracle", code: 15, description: "nobody shared this result" } as const;
