// Generated from specs/modules/oracle.md by weft-spec. Do not edit.

export const poolEvent = { type: "oracle_pool", attributes: ["pool_id", "curator", "oracles"] } as const;

export const functionEvent = { type: "oracle_function", attributes: ["function_id", "curator", "pool_id", "code"] } as const;

export const requestEvent = { type: "oracle_request", attributes: ["request_id", "function_id", "requester", "input"] } as const;

export const selectEvent = { type: "oracle_select", attributes: ["request_id", "round", "oracle", "deadline"] } as const;
export const timeoutEvent = { type: "oracle_timeout", attributes: ["request_id", "oracle"] } as const;
export const phaseEvent = { type: "oracle_phase", attributes: ["request_id", "round", "phase"] } as const;

export const slashEvent = { type: "oracle_slash", attributes: ["request_id", "address", "amount"] } as const;
export const owedEvent = { type: "oracle_owed", attributes: ["recipient", "amount"] } as const;
