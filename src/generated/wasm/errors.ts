// Generated from specs/core/contract-calls.md, specs/core/contract-machine.md, specs/modules/wasm.md by weft-spec. Do not edit.

export const invalidEvent = { codespace: "wasm", code: 21, description: "invalid event" } as const;

export const invalidMessage = { codespace: "wasm", code: 10, description: "invalid CosmosMsg from the contract" } as const;
export const unknownMessage = { codespace: "wasm", code: 20, description: "unknown message from the contract" } as const;
export const callsTooDeep = { codespace: "wasm", code: 30, description: "max call depth exceeded" } as const;

export const queriesTooDeep = { codespace: "wasm", code: 27, description: "max query stack size exceeded" } as const;

export const vmError = { codespace: "wasm", code: 29, description: "wasmvm error" } as const;

export const createFailed = { codespace: "wasm", code: 2, description: "create wasm contract failed" } as const;

export const instantiateFailed = { codespace: "wasm", code: 4, description: "instantiate wasm contract failed" } as const;
export const empty = { codespace: "wasm", code: 12, description: "empty" } as const;
export const exceedsLimit = { codespace: "wasm", code: 13, description: "exceeds limit" } as const;
export const invalid = { codespace: "wasm", code: 14, description: "invalid" } as const;
export const noSuchCode = { codespace: "wasm", code: 28, description: "no such code" } as const;

export const accountExists = { codespace: "wasm", code: 3, description: "contract account already exists" } as const;
export const duplicate = { codespace: "wasm", code: 15, description: "duplicate" } as const;

export const executeFailed = { codespace: "wasm", code: 5, description: "execute wasm contract failed" } as const;
export const noSuchContract = { codespace: "wasm", code: 22, description: "no such contract" } as const;

export const migrationFailed = { codespace: "wasm", code: 11, description: "migrate wasm contract failed" } as const;

export const notFound = { codespace: "wasm", code: 8, description: "not found" } as const;
export const inactiveContract = { codespace: "wasm", code: 101, description: "inactive contract" } as const;

export const queryFailed = { codespace: "wasm", code: 9, description: "query wasm contract failed" } as const;
