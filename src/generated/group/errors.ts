// Generated from specs/modules/group.md by weft-spec. Do not edit.

export const noMembers = { codespace: "group", code: 2, description: "a group needs members" } as const;
export const duplicateMember = { codespace: "group", code: 3, description: "duplicate member" } as const;
export const invalidWeight = { codespace: "group", code: 4, description: "invalid weight" } as const;
export const invalidThreshold = { codespace: "group", code: 5, description: "invalid threshold" } as const;
export const unreachableThreshold = { codespace: "group", code: 6, description: "the threshold exceeds the total weight" } as const;
export const unknownMemberGroup = { codespace: "group", code: 7, description: "unknown member group" } as const;
export const nestedTooDeep = { codespace: "group", code: 8, description: "groups are nested too deep" } as const;
export const tooManyMembers = { codespace: "group", code: 9, description: "too many members" } as const;
export const memoTooLong = { codespace: "group", code: 10, description: "the memo is too long" } as const;

export const unknownGroup = { codespace: "group", code: 11, description: "unknown group", status: "NotFound" } as const;
export const cycle = { codespace: "group", code: 12, description: "a group cannot contain itself" } as const;

export const notAuthorized = { codespace: "group", code: 13, description: "the signers lack authority" } as const;
