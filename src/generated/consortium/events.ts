// Generated from specs/modules/consortium.md by weft-spec. Do not edit.

export const updateValidatorEvent = { type: "update_validator", attributes: ["public_key", "power"] } as const;

export const updateConsensusParamsEvent = { type: "update_consensus_params", attributes: ["max_bytes", "max_gas"] } as const;

export const scheduleUpgradeEvent = { type: "schedule_upgrade", attributes: ["name", "height"] } as const;
export const applyUpgradeEvent = { type: "apply_upgrade", attributes: ["name", "height"] } as const;

export const cancelUpgradeEvent = { type: "cancel_upgrade", attributes: ["name"] } as const;
