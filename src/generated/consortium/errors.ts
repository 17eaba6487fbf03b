// Generated from specs/modules/consortium.md by weft-spec. Do not edit.

export const noChange = { codespace: "consortium", code: 2, description: "the message changes nothing" } as const;
export const invalidValidatorKey = { codespace: "consortium", code: 3, description: "invalid validator key" } as const;
export const duplicateValidator = { codespace: "consortium", code: 4, description: "a validator is listed twice" } as const;
export const invalidPower = { codespace: "consortium", code: 5, description: "invalid voting power" } as const;
export const unknownValidator = { codespace: "consortium", code: 6, description: "not a validator" } as const;
export const noValidators = { codespace: "consortium", code: 7, description: "no validator would be left" } as const;
export const tooManyValidators = { codespace: "consortium", code: 8, description: "too many validators" } as const;

export const invalidConsensusParams = { codespace: "consortium", code: 9, description: "invalid consensus parameters" } as const;
export const blocksTooSmall = { codespace: "consortium", code: 10, description: "blocks would be too small to govern the chain" } as const;

export const invalidUpgrade = { codespace: "consortium", code: 11, description: "invalid upgrade" } as const;
export const heightPassed = { codespace: "consortium", code: 12, description: "the upgrade's height is not in the future" } as const;
export const alreadyApplied = { codespace: "consortium", code: 13, description: "the upgrade is already applied" } as const;

export const noUpgrade = { codespace: "consortium", code: 14, description: "no upgrade is scheduled" } as const;
