// Generated from specs/modules/esp.md by weft-spec. Do not edit.

export const invalidVersion = { codespace: "esp", code: 2, description: "invalid protocol version" } as const;
export const versionExists = { codespace: "esp", code: 3, description: "a version never changes" } as const;

export const versionNotFound = {
  codespace: "esp",
  code: 4,
  description: "no such protocol version",
  status: "NotFound",
} as const;
export const notPolygon = { codespace: "esp", code: 5, description: "a result needs a polygon" } as const;
export const claimRefused = {
  codespace: "esp",
  code: 6,
  description: "the claim does not satisfy the protocol's class",
} as const;

export const resultNotFound = {
  codespace: "esp",
  code: 7,
  description: "no such result",
  status: "NotFound",
} as const;
