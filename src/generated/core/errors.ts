// Generated from specs/core/errors.md by weft-spec. Do not edit.

export const txDecode = { codespace: "sdk", code: 2, description: "tx parse error" } as const;
export const unknownRequest = { codespace: "sdk", code: 6, description: "unknown request" } as const;
export const memoTooLarge = { codespace: "sdk", code: 12, description: "memo too large" } as const;
export const invalidRequest = { codespace: "sdk", code: 18, description: "invalid request" } as const;
export const txTimeoutHeight = { codespace: "sdk", code: 30, description: "tx timeout height" } as const;
export const unknownExtension = { codespace: "sdk", code: 31, description: "unknown extension options" } as const;
export const txTimeout = { codespace: "sdk", code: 42, description: "tx timeout" } as const;

export const foreignSigner = { codespace: "sdk", code: 35, description: "internal logic error" } as const;
export const unauthorized = { codespace: "sdk", code: 4, description: "unauthorized" } as const;
export const invalidPublicKey = { codespace: "sdk", code: 8, description: "invalid pubkey" } as const;
export const unknownAddress = { codespace: "sdk", code: 9, description: "unknown address" } as const;
export const tooManySignatures = {
  codespace: "sdk",
  code: 14,
  description: "maximum number of signatures exceeded",
} as const;
export const noSignatures = { codespace: "sdk", code: 15, description: "no signatures supplied" } as const;
export const wrongSequence = { codespace: "sdk", code: 32, description: "incorrect account sequence" } as const;

export const insufficientFunds = { codespace: "sdk", code: 5, description: "insufficient funds" } as const;
export const invalidAddress = {
  codespace: "sdk",
  code: 7,
  description: "invalid address",
  status: "InvalidArgument",
} as const;
export const invalidCoins = { codespace: "sdk", code: 10, description: "invalid coins" } as const;
export const outOfGas = { codespace: "sdk", code: 11, description: "out of gas" } as const;
export const insufficientFee = { codespace: "sdk", code: 13, description: "insufficient fee" } as const;
export const invalidGasLimit = { codespace: "sdk", code: 41, description: "invalid gas limit" } as const;

export const keyNotFound = { codespace: "sdk", code: 22, description: "key not found", status: "NotFound" } as const;
export const invalidHeight = { codespace: "sdk", code: 26, description: "invalid height" } as const;
export const notFound = { codespace: "sdk", code: 38, description: "not found", status: "NotFound" } as const;

export const uncoded = { codespace: "undefined", code: 1, description: "refused" } as const;
export const panic = { codespace: "undefined", code: 111222, description: "panic" } as const;
