// Generated from specs/modules/token.md by weft-spec. Do not edit.

export const maxInitialBalances = 1000;
export const reservedPrefixes = ["ibc/"] as const;
