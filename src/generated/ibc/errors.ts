// Generated from specs/modules/ibc-channel.md, specs/modules/ibc-client.md, specs/modules/ibc-connection.md, specs/modules/ibc-packet.md, specs/modules/ibc.md by weft-spec. Do not edit.

export const invalidChannel = { codespace: "channel", code: 4, description: "invalid channel" } as const;
export const invalidChannelState = { codespace: "channel", code: 5, description: "invalid channel state" } as const;
export const invalidOrdering = { codespace: "channel", code: 6, description: "invalid channel ordering" } as const;
export const invalidChannelCounterparty = { codespace: "channel", code: 7, description: "invalid counterparty channel" } as const;
export const tooManyHops = { codespace: "channel", code: 15, description: "too many connection hops" } as const;

export const channelNotFound = { codespace: "channel", code: 3, description: "channel not found", status: "NotFound" } as const;

export const invalidConsensusState = { codespace: "client", code: 8, description: "invalid consensus state" } as const;
export const invalidClientType = { codespace: "client", code: 10, description: "invalid client type" } as const;
export const invalidChainId = { codespace: "07-tendermint", code: 2, description: "invalid chain-id" } as const;
export const invalidTrustingPeriod = { codespace: "07-tendermint", code: 3, description: "invalid trusting period" } as const;
export const invalidUnbondingPeriod = { codespace: "07-tendermint", code: 4, description: "invalid unbonding period" } as const;
export const invalidHeaderHeight = { codespace: "07-tendermint", code: 5, description: "invalid header height" } as const;
export const invalidClockDrift = { codespace: "07-tendermint", code: 7, description: "invalid max clock drift" } as const;
export const invalidProofSpecs = { codespace: "07-tendermint", code: 13, description: "invalid proof specs" } as const;
export const invalidTrustLevel = { codespace: "07-tendermint", code: 15, description: "invalid trust level" } as const;

export const consensusStateNotFound = { codespace: "client", code: 7, description: "consensus state not found", status: "NotFound" } as const;
export const invalidHeader = { codespace: "client", code: 12, description: "invalid client header" } as const;
export const trustExpired = { codespace: "07-tendermint", code: 11, description: "the trusted state is older than the trusting period" } as const;
export const untrustedValidators = { codespace: "07-tendermint", code: 14, description: "invalid validator set" } as const;

export const clientNotActive = { codespace: "client", code: 29, description: "client state is not active" } as const;

export const invalidMisbehaviour = { codespace: "client", code: 13, description: "invalid light client misbehaviour" } as const;

export const clientNeedsNoRecovery = { codespace: "client", code: 24, description: "invalid recovery client" } as const;
export const substituteTooLow = { codespace: "client", code: 26, description: "invalid height" } as const;
export const invalidSubstitute = { codespace: "client", code: 27, description: "invalid client state substitute" } as const;

export const invalidConnectionCounterparty = { codespace: "connection", code: 7, description: "invalid counterparty connection" } as const;
export const invalidConnectionVersion = { codespace: "connection", code: 9, description: "invalid connection version" } as const;

export const noCommonVersion = { codespace: "connection", code: 10, description: "connection version negotiation failed" } as const;

export const connectionNotFound = { codespace: "connection", code: 3, description: "connection not found", status: "NotFound" } as const;
export const invalidConnectionState = { codespace: "connection", code: 6, description: "invalid connection state" } as const;

export const delayNotPassed = { codespace: "07-tendermint", code: 10, description: "the delay period has not passed" } as const;

export const invalidPacket = { codespace: "channel", code: 13, description: "invalid packet" } as const;
export const timeoutElapsed = { codespace: "channel", code: 40, description: "timeout elapsed" } as const;

export const outOfOrder = { codespace: "channel", code: 21, description: "packet sequence is out of order" } as const;

export const invalidAcknowledgement = { codespace: "channel", code: 16, description: "invalid acknowledgement" } as const;

export const alreadyReceived = { codespace: "channel", code: 19, description: "packet already received" } as const;
export const timeoutNotReached = { codespace: "channel", code: 39, description: "timeout not reached" } as const;

export const redundantRelay = { codespace: "channel", code: 22, description: "packet messages are redundant" } as const;

export const invalidIdentifier = { codespace: "host", code: 2, description: "invalid identifier", status: "InvalidArgument" } as const;

export const invalidProof = { codespace: "commitment", code: 2, description: "invalid proof" } as const;
export const heightAheadOfClient = { codespace: "ibc", code: 9, description: "invalid height" } as const;

export const noApplication = { codespace: "port", code: 5, description: "route not found" } as const;
