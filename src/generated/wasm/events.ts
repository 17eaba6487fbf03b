// Generated from specs/core/contract-calls.md, specs/modules/wasm.md by weft-spec. Do not edit.

export const contractEvent = { type: "wasm", attributes: ["_contract_address"] } as const;

export const replyEvent = { type: "reply", attributes: ["_contract_address"] } as const;

export const storeCodeEvent = { type: "store_code", attributes: ["code_checksum", "code_id"] } as const;

export const instantiateEvent = { type: "instantiate", attributes: ["_contract_address", "code_id"] } as const;

export const executeEvent = { type: "execute", attributes: ["_contract_address"] } as const;

export const migrateEvent = { type: "migrate", attributes: ["code_id", "_contract_address"] } as const;

export const updateAdminEvent = { type: "update_contract_admin", attributes: ["_contract_address", "new_admin_address"] } as const;
export const updateLabelEvent = { type: "update_contract_label", attributes: ["_contract_address", "new_label"] } as const;

export const updateAccessEvent = { type: "update_code_access_config", attributes: ["code_permission", "code_id", "authorized_addresses"] } as const;

export const sudoEvent = { type: "sudo", attributes: ["_contract_address"] } as const;

export const pinEvent = { type: "pin_code", attributes: ["code_id"] } as const;
export const unpinEvent = { type: "unpin_code", attributes: ["code_id"] } as const;

export const proposalResultEvent = { type: "gov_contract_result", attributes: ["result"] } as const;

export const deactivateEvent = { type: "lbm.wasm.v1.EventDeactivateContractProposal", attributes: ["contract"] } as const;
export const activateEvent = { type: "lbm.wasm.v1.EventActivateContractProposal", attributes: ["contract"] } as const;
