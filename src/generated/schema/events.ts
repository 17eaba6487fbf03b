// Generated from specs/modules/schema.md by weft-spec. Do not edit.

export const defineEvent = { type: "schema", attributes: ["id", "uri", "kind", "owner"] } as const;

export const updateEvent = { type: "schema_update", attributes: ["id", "uri"] } as const;
