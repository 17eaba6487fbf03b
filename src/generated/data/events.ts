// Generated from specs/modules/data.md by weft-spec. Do not edit.

export const anchorEvent = { type: "data", attributes: ["uri", "hash", "kind", "signer", "first"] } as const;
