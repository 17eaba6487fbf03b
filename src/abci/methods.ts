import type { MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import type { ABCI } from "../generated/tendermint/abci/types_pb.ts";

type Methods = typeof ABCI.method;

/** The name of an rpc, which is also that of its case in the socket's envelopes. */
export type Method = keyof Methods;
export type ResponseOf<Name extends Method> = MessageShape<Methods[Name]["output"]>;

export interface AbciClient {
  /** It rejects with a UserError if the application refuses the call or cannot be reached. */
  call<Name extends Method>(
    method: Name,
    request?: MessageInitShape<Methods[Name]["input"]>,
  ): Promise<ResponseOf<Name>>;
  close(): void;
}

export const transports = ["socket", "grpc"] as const;

export const abciVersion = "2.0.0";

/**
 * CometBFT 0.39 added a consensus parameter. Were unknown fields kept, it would enter the state with the
 * rest, and the app hash would depend on the engine's version.
 */
export const knownFieldsOnly = { readUnknownFields: false } as const;

export const answerSeconds = 120;
