// Generated from specs/modules/oracle.md by weft-spec. Do not edit.

export const maximumOracles = 32;
export const maximumHeartbeats = 100;
export const maximumResolutionRounds = 4;
export const maximumTimeoutSeconds = 30n * 86_400n;

export const gasPerRequest = 50_000;

export const requestsPerBlock = 20;

export const argon2Parameters = { version: 0x13, m: 256, t: 1, p: 1, dkLen: 32 } as const;
export const saltBytes = 16;

export const gasPerArgon2 = 600_000;
export const maximumResultBytes = 32 * 1024;

export const gasPerPayment = 200_000;
