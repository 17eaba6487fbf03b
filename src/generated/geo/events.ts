// Generated from specs/modules/geo.md by weft-spec. Do not edit.

export const geometryEvent = { type: "geo", attributes: ["uri", "hash", "type", "signer", "first"] } as const;
