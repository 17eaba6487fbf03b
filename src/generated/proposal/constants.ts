// Generated from specs/modules/proposal.md by weft-spec. Do not edit.

export const maxActions = 100;
export const maxNesting = 8;
export const maxMemoBytes = 4096;
