// Generated from specs/modules/proposal.md by weft-spec. Do not edit.

export const notMember = { codespace: "proposal", code: 2, description: "not a member of the group" } as const;
export const noActions = { codespace: "proposal", code: 3, description: "a proposal needs actions" } as const;
export const tooManyActions = { codespace: "proposal", code: 4, description: "too many actions" } as const;
export const foreignSigner = { codespace: "proposal", code: 5, description: "an action's signer is not the group" } as const;
export const memoTooLong = { codespace: "proposal", code: 6, description: "the memo is too long" } as const;
export const repeatedSigner = { codespace: "proposal", code: 7, description: "a member is listed twice" } as const;

export const unknownProposal = { codespace: "proposal", code: 8, description: "unknown proposal", status: "NotFound" } as const;
export const notOpen = { codespace: "proposal", code: 9, description: "the proposal is not open" } as const;
export const noChoice = { codespace: "proposal", code: 10, description: "a vote is yes or no" } as const;

export const notApproved = { codespace: "proposal", code: 11, description: "the proposal lacks approvals" } as const;

export const nestedTooDeep = { codespace: "proposal", code: 12, description: "proposals are nested too deep" } as const;

export const notProposer = { codespace: "proposal", code: 13, description: "not a proposer" } as const;
