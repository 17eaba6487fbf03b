// Generated from specs/modules/contract.md by weft-spec. Do not edit.

export const maximumCapabilities = 16;
export const maximumCapabilityLength = 512;
export const maximumBondDenoms = 8;
export const maximumWindowSeconds = 365n * 86_400n;

export const contractsPerBlock = 10;
export const gasPerTransition = 5_000_000;
export const maximumActions = 32;

export const maximumReasonBytes = 1024;
