// Generated from specs/modules/bank.md by weft-spec. Do not edit.

export const sendDisabled = { codespace: "bank", code: 5, description: "send transactions are disabled" } as const;

export const noInputs = { codespace: "bank", code: 2, description: "no inputs to send transaction" } as const;
export const noOutputs = { codespace: "bank", code: 3, description: "no outputs to send transaction" } as const;
export const sumsDiffer = { codespace: "bank", code: 4, description: "sum inputs != sum outputs" } as const;
export const multipleSenders = { codespace: "bank", code: 9, description: "multiple senders not allowed" } as const;
