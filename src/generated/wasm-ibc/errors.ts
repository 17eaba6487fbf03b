// Generated from specs/modules/wasm-ibc.md by weft-spec. Do not edit.

export const noPort = { codespace: "wasm", code: 17, description: "unsupported for this contract" } as const;
