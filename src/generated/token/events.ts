// Generated from specs/modules/token.md by weft-spec. Do not edit.

export const createDenomEvent = { type: "create_denom", attributes: ["denom", "creator", "minter"] } as const;

export const mintEvent = { type: "mint_token", attributes: ["actor", "recipient", "amount"] } as const;

export const changeMinterEvent = { type: "change_minter", attributes: ["denom", "minter"] } as const;
