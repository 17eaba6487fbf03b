// Generated from specs/modules/contract.md by weft-spec. Do not edit.

export const invalidContract = { codespace: "contract", code: 2, description: "invalid contract" } as const;

export const contractNotFound = { codespace: "contract", code: 3, description: "no such contract", status: "NotFound" } as const;
export const wrongState = { codespace: "contract", code: 4, description: "not possible in the contract's state" } as const;

export const noConsensus = { codespace: "contract", code: 5, description: "the oracles reached no consensus" } as const;
export const invalidTransition = { codespace: "contract", code: 6, description: "the result is no transition" } as const;
export const beyondCapabilities = { codespace: "contract", code: 7, description: "beyond the contract's capabilities" } as const;

export const notArbiter = { codespace: "contract", code: 8, description: "only the arbiter may do this" } as const;
export const challengeUpheld = { codespace: "contract", code: 9, description: "the arbiter upheld a challenge" } as const;
