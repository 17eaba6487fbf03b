// Generated from specs/modules/esp.md by weft-spec. Do not edit.

export const maximumNameLength = 64;
export const maximumVerifiers = 100;
