import { connect } from "node:net";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { parseSocketAddress } from "../encoding/listen.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { RequestSchema, ResponseSchema } from "../generated/tendermint/abci/types_pb.ts";
import { FrameReader, joinFrames } from "./frames.ts";
import { type AbciClient, answerSeconds, type Method } from "./methods.ts";

interface Waiting {
  readonly method: Method;
  resolve(response: unknown): void;
  reject(error: Error): void;
}

/** Calls may overlap, and are answered in their order. `name` is the flag that gave the address. */
export function connectSocket(address: string, name: string): AbciClient {
  const socket = connect({ ...parseSocketAddress(address, name), noDelay: true });
  const reader = new FrameReader();
  const waiting: Waiting[] = [];
  let failure: UserError | undefined;

  function fail(reason: string): void {
    failure ??= new UserError(`the application at ${address} ${reason}`);
    for (const { reject } of waiting.splice(0)) reject(failure);
    socket.destroy();
  }

  function receive(frame: Uint8Array): void {
    const { value: response } = fromBinary(ResponseSchema, frame);
    if (response.case === "exception") fail(`refused: ${response.value.error}`);
    else if (response.case && response.case === waiting[0]?.method) waiting.shift()?.resolve(response.value);
    else throw new Error("that is not the response that was due");
  }

  function request(method: Method, value: object = {}): Promise<unknown> {
    const frame = toBinary(RequestSchema, create(RequestSchema, { value: { case: method, value } as never }));
    socket.write(joinFrames([frame]));
    return new Promise((resolve, reject) => waiting.push({ method, resolve, reject }));
  }

  socket
    .on("data", (chunk) => {
      try {
        for (const frame of reader.read(chunk)) receive(frame);
      } catch (error) {
        fail(`does not speak ABCI 2.0's socket protocol: ${messageOf(error)}`);
      }
    })
    .on("error", (error: NodeJS.ErrnoException) => {
      const isAbsent = error.code === "ECONNREFUSED" || error.code === "ENOENT";
      fail(`cannot be reached: ${isAbsent ? "nothing listens there" : error.message}`);
    })
    .on("close", () => fail("closed the connection"))
    .on("timeout", () => waiting.length > 0 && fail(`gave no answer in ${answerSeconds} seconds`))
    .setTimeout(answerSeconds * 1000);

  return {
    async call(method, value) {
      if (failure) throw failure;
      // CometBFT's server holds its responses back until a Flush.
      const [response] = await Promise.all([request(method, value), request("flush")]);
      return response as never;
    },
    close: () => void socket.destroy(),
  };
}
