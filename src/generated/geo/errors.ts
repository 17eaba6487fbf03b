// Generated from specs/modules/geo.md by weft-spec. Do not edit.

export const invalidGeometry = { codespace: "geo", code: 2, description: "invalid geometry" } as const;
export const typeMismatch = {
  codespace: "geo",
  code: 3,
  description: "the geometry is not of the declared type",
} as const;

export const invalidId = {
  codespace: "geo",
  code: 4,
  description: "invalid geometry id",
  status: "InvalidArgument",
} as const;
export const geometryNotFound = {
  codespace: "geo",
  code: 5,
  description: "no such geometry",
  status: "NotFound",
} as const;
