// Generated from specs/modules/action.md by weft-spec. Do not edit.

export const maxChainLength = 16;
export const maxCapabilityBytes = 512;
export const maxCredentialIdLength = 128;
export const maxActions = 100;
