// Generated from specs/modules/contract.md by weft-spec. Do not edit.

export const createEvent = { type: "contract_create", attributes: ["contract", "creator", "code"] } as const;
export const stateEvent = { type: "contract_state", attributes: ["contract", "processing_state", "state", "request_id"] } as const;

export const failureEvent = { type: "contract_failure", attributes: ["contract", "codespace", "code", "reason"] } as const;

export const challengeEvent = { type: "contract_challenge", attributes: ["contract", "challenger", "request_id"] } as const;
export const decisionEvent = { type: "contract_decision", attributes: ["contract", "request_id", "upheld"] } as const;
