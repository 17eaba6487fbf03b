// Generated from specs/modules/fee.md by weft-spec. Do not edit.

export const feeEvent = { type: "tx", attributes: ["fee", "fee_payer"] } as const;
