// Generated from specs/modules/data.md by weft-spec. Do not edit.

export const maximumGraphBytes = 1_000_000;
export const gasPerGraphByte = 30;

export const gasPerRawByte = 5;

export const maximumUrls = 8;
export const maximumUrlBytes = 2048;

export const defaultMaximumRawBytes = 262_144;
