import { createServer, type Socket } from "node:net";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { listen } from "../encoding/listen.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import {
  type Request,
  RequestSchema,
  type Response,
  ResponseSchema,
} from "../generated/tendermint/abci/types_pb.ts";
import { FrameReader, joinFrames } from "./frames.ts";
import { knownFieldsOnly } from "./methods.ts";
import type { Responder } from "./responder.ts";

/** CometBFT opens four. */
const maximumConnections = 256;

const exception = (error: unknown): Response =>
  create(ResponseSchema, { value: { case: "exception", value: { error: messageOf(error) } } });

const isException = ({ value }: Response): boolean => value.case === "exception";

function decode(frame: Uint8Array): Exclude<Request["value"], { case: undefined }> {
  let request: Request;
  try {
    request = fromBinary(RequestSchema, frame, knownFieldsOnly);
  } catch (error) {
    throw new UserError(`a frame is not protobuf: ${messageOf(error)}`);
  }
  if (!request.value.case) throw new UserError("a frame holds no request of ABCI 2.0");
  return request.value;
}

/** Starts the calls that a chunk completes. An exception is the last of their responses. */
async function begin(
  frames: Iterable<Uint8Array>,
  responder: Responder,
): Promise<{ responses: Promise<Response>[]; failed: boolean }> {
  const responses: Promise<Response>[] = [];
  try {
    for (const frame of frames) {
      const { case: method, value: request } = decode(frame);
      const response = responder
        .answer(method, request)
        .then((value) => ({ $typeName: ResponseSchema.typeName, value: { case: method, value } }) as Response)
        .catch(exception);
      responses.push(response);
      // Checks overlap, so that their signatures are verified together. The application keeps their order.
      if (method === "checkTx" || method === "flush") continue;
      if (isException(await response)) return { responses, failed: true };
    }
    return { responses, failed: false };
  } catch (error) {
    responder.logger.warn("closed a connection", { error });
    return { responses: [...responses, Promise.resolve(exception(error))], failed: true };
  }
}

async function send(socket: Socket, pending: Promise<Response>[]): Promise<void> {
  if (pending.length === 0) return;
  const responses = await Promise.all(pending);
  const failure = responses.findIndex(isException);
  if (failure >= 0) responses.length = failure + 1;
  const bytes = joinFrames(responses.map((response) => toBinary(ResponseSchema, response)));
  await new Promise((resolve) => socket.write(bytes, resolve));
  if (failure >= 0) socket.destroy();
}

/** One write answers one read. At most two reads are in hand, so a client that does not listen is not heard. */
async function serve(socket: Socket, responder: Responder, limit: number): Promise<void> {
  const reader = new FrameReader(limit);
  let sending = Promise.resolve();
  for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
    const { responses, failed } = await begin(reader.read(chunk), responder);
    await sending;
    sending = send(socket, responses).catch((error) => void socket.destroy(error));
    if (failed) break;
  }
  await sending;
}

/** Serves ABCI's socket protocol on a TCP or Unix address. `name` is the flag that gave the address. */
export async function listenSocket(
  address: string,
  name: string,
  responder: Responder,
  limit: number,
): Promise<{ address: string; close(): Promise<void> }> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    sockets.add(socket);
    socket.on("error", (error) => responder.logger.debug("lost a connection", { error }));
    const drop = (): void => void sockets.delete(socket.destroy());
    serve(socket, responder, limit).then(drop, drop);
  });
  server.maxConnections = maximumConnections;
  return {
    address: await listen(server, address, name),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
