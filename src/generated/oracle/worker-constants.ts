// Generated from specs/node/oracle-worker.md by weft-spec. Do not edit.

export const defaultLimits = { seconds: 60, memoryMegabytes: 1024 } as const;
export const concurrentComputations = 2;

export const faultResult = "error";
export const maximumQueryBytes = 64 * 1024;
export const maximumQueryDepth = 200;
export const maximumAnswerBytes = 4 * 1024 * 1024;
