// Generated from specs/modules/action.md by weft-spec. Do not edit.

export const unknownKind = { codespace: "action", code: 2, description: "unknown kind of capability" } as const;
export const invalidCapability = { codespace: "action", code: 3, description: "invalid capability" } as const;
export const notHeld = { codespace: "action", code: 4, description: "the capability is not held" } as const;

export const selfDelegation = { codespace: "action", code: 5, description: "an actor cannot delegate to itself" } as const;
export const alreadyDelegated = { codespace: "action", code: 6, description: "already delegated" } as const;
export const chainTooLong = { codespace: "action", code: 7, description: "the chain of delegations is too long" } as const;

export const unknownDelegation = { codespace: "action", code: 8, description: "no such delegation" } as const;

export const notAnAction = { codespace: "action", code: 9, description: "no capability accepts this message" } as const;
export const noActions = { codespace: "action", code: 10, description: "no actions to execute" } as const;
export const tooManyActions = { codespace: "action", code: 11, description: "too many actions" } as const;

export const unknownClaim = { codespace: "action", code: 12, description: "the claim is not anchored" } as const;
export const alreadyIssued = { codespace: "action", code: 13, description: "the credential is already issued" } as const;
