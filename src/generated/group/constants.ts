// Generated from specs/modules/group.md by weft-spec. Do not edit.

export const gasPerMember = 20;

export const maxMembers = 1000;
export const maxDepth = 8;
export const maxMemoBytes = 1024;
