// Generated from specs/modules/action.md by weft-spec. Do not edit.

export const grantRootEvent = { type: "grant_capability", attributes: ["capability", "actor"] } as const;
export const revokeRootEvent = { type: "revoke_capability", attributes: ["capability", "actor"] } as const;

export const delegateEvent = { type: "delegate_capability", attributes: ["capability", "delegator", "delegate"] } as const;

export const undelegateEvent = { type: "undelegate_capability", attributes: ["capability", "delegator", "delegate"] } as const;

export const issueCredentialEvent = { type: "issue_credential", attributes: ["issuer", "subject", "credential_id", "claim"] } as const;
