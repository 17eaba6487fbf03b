// Generated from specs/modules/data.md by weft-spec. Do not edit.

export const invalidGraph = { codespace: "data", code: 2, description: "not canonical N-Triples" } as const;
export const hashMismatch = { codespace: "data", code: 3, description: "the hash does not match" } as const;
export const graphTooLarge = { codespace: "data", code: 4, description: "the graph is too large" } as const;

export const invalidSize = { codespace: "data", code: 5, description: "invalid size of raw data" } as const;

export const invalidHash = { codespace: "data", code: 6, description: "invalid hash" } as const;
export const invalidUrl = { codespace: "data", code: 7, description: "invalid URL" } as const;

export const unknownAlgorithm = { codespace: "data", code: 8, description: "unknown hash algorithm" } as const;

export const invalidId = {
  codespace: "data",
  code: 9,
  description: "invalid data id",
  status: "InvalidArgument",
} as const;
export const dataNotFound = {
  codespace: "data",
  code: 10,
  description: "no such data",
  status: "NotFound",
} as const;
