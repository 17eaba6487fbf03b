// Generated from specs/modules/proposal.md by weft-spec. Do not edit.

export const createProposalEvent = { type: "create_proposal", attributes: ["proposal_id", "group"] } as const;

export const voteEvent = { type: "proposal_vote", attributes: ["proposal_id", "voter", "choice"] } as const;

export const executeProposalEvent = { type: "execute_proposal", attributes: ["proposal_id", "group"] } as const;
export const failProposalEvent = { type: "fail_proposal", attributes: ["proposal_id", "codespace", "code", "reason"] } as const;

export const withdrawProposalEvent = { type: "withdraw_proposal", attributes: ["proposal_id", "proposer"] } as const;
