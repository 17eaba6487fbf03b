/** What the curve functions return to a contract, as cosmwasm-crypto numbers it. */
export const curveCode = {
  valid: 0,
  invalid: 1,
  hash: 3,
  signature: 4,
  key: 5,
  recovery: 6,
  batch: 7,
  point: 8,
  hashFunction: 9,
  generic: 10,
  unevenG1: 11,
  unevenG2: 12,
  unequalCounts: 13,
  noPoints: 14,
  unevenPoints: 15,
} as const;

export const verdict = (isValid: boolean | undefined): number =>
  isValid ? curveCode.valid : curveCode.invalid;
