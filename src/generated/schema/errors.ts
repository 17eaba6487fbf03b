// Generated from specs/modules/schema.md by weft-spec. Do not edit.

export const invalidDefinition = { codespace: "schema", code: 2, description: "invalid definition" } as const;
export const nameTaken = { codespace: "schema", code: 3, description: "the name is taken" } as const;
export const termNotFound = {
  codespace: "schema",
  code: 4,
  description: "no such term",
  status: "NotFound",
} as const;
export const wrongKind = {
  codespace: "schema",
  code: 5,
  description: "the term is of another kind",
  status: "InvalidArgument",
} as const;
