// Generated from specs/modules/consortium.md by weft-spec. Do not edit.

export const maxValidators = 500;
export const maxTotalPower = 2n ** 60n - 1n;
export const minBlockBytes = 100_000n;
export const minBlockGas = 1_000_000n;
export const maxUpgradeNameLength = 128;
export const maxUpgradeInfoBytes = 4096;
