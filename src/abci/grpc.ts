import type { Message } from "@bufbuild/protobuf";
import { type Client, Code, ConnectError, type ConnectRouter } from "@connectrpc/connect";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { ABCI } from "../generated/tendermint/abci/types_pb.ts";
import { type AbciClient, answerSeconds, knownFieldsOnly, type Method } from "./methods.ts";
import type { Responder } from "./responder.ts";

export function addAbciRoutes(router: ConnectRouter, responder: Responder): void {
  const handlers = ABCI.methods.map(({ localName }) => [
    localName,
    (request: Message) =>
      responder.answer(localName as Method, request).catch((error) => {
        throw new ConnectError(messageOf(error), Code.Unknown);
      }),
  ]);
  router.service(ABCI, Object.fromEntries(handlers), { binaryOptions: knownFieldsOnly });
}

export function grpcCalls(client: Client<typeof ABCI>, address: string): AbciClient["call"] {
  return async (method, request) => {
    try {
      return (await client[method]((request ?? {}) as never, { timeoutMs: answerSeconds * 1000 })) as never;
    } catch (error) {
      const { code, rawMessage } = ConnectError.from(error);
      const what = code === Code.Unknown ? "refused" : "cannot be reached over gRPC";
      throw new UserError(`the application at ${address} ${what}: ${rawMessage}`);
    }
  };
}
