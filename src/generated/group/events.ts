// Generated from specs/modules/group.md by weft-spec. Do not edit.

export const groupEvent = { type: "group", attributes: ["id"] } as const;

export const updateGroupEvent = { type: "update_group", attributes: ["id"] } as const;
