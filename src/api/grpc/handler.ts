import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { Code, createConnectRouter } from "@connectrpc/connect";
import {
  compressionGzip,
  universalRequestFromNodeRequest,
  universalResponseToNodeResponse,
} from "@connectrpc/connect-node";
import { asBuffer, toBase64, toUtf8 } from "../../encoding/binary.ts";
import type { GrpcLimits, GrpcRoutes } from "./server.ts";

export type GrpcHandler = (
  request: IncomingMessage | Http2ServerRequest,
  response: ServerResponse | Http2ServerResponse,
) => Promise<void>;

type Chunks = AsyncIterable<Uint8Array>;

async function* decodeBase64(chunks: Chunks): Chunks {
  let text = "";
  for await (const chunk of chunks) {
    text += asBuffer(chunk).toString("latin1");
    const whole = text.length - (text.length % 4);
    // A client may pad each frame on its own.
    for (const part of text.slice(0, whole).split(/=+/)) yield Buffer.from(part, "base64");
    text = text.slice(whole);
  }
}

async function* encodeBase64(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield toUtf8(toBase64(chunk));
}

/** The library escapes colons and slashes in a status's message, and grpc-js would show those escapes. */
async function* withPlainMessage(chunks: Chunks, trailer?: Headers): Chunks {
  yield* chunks;
  const message = trailer?.get("grpc-message");
  if (message) trailer?.set("grpc-message", encodeURI(decodeURIComponent(message)));
}

export async function createGrpcHandler(routes: GrpcRoutes, limits: GrpcLimits): Promise<GrpcHandler> {
  const router = createConnectRouter({
    connect: false,
    acceptCompression: [compressionGzip],
    // Compressing would cost the node more than it saves a nearby client.
    compressMinBytes: Number.MAX_SAFE_INTEGER,
    readMaxBytes: limits.maximumBytes,
    writeMaxBytes: limits.maximumResponseBytes,
  });
  await routes(router);
  const handlers = new Map(router.handlers.map((handler) => [handler.requestPath, handler]));

  return async (nodeRequest, nodeResponse) => {
    const request = universalRequestFromNodeRequest(nodeRequest, nodeResponse, undefined, undefined);
    // The SDK's own clients name their protobuf codec in the content type.
    const type = (request.header.get("content-type") ?? "").replace("+cosmos-sdk-grpc-codec", "");
    const handler = handlers.get(nodeRequest.url ?? "");
    if (!handler) {
      const message = encodeURI(`unknown method ${nodeRequest.url?.slice(0, 200)}`);
      const status = { "grpc-status": String(Code.Unimplemented), "grpc-message": message };
      const isWeb = type.includes("-web");
      const header = new Headers({ "content-type": type, ...(isWeb && status) });
      return universalResponseToNodeResponse(
        { status: 200, header, trailer: new Headers(status) },
        nodeResponse,
      );
    }
    const isText = type.startsWith("application/grpc-web-text");
    request.header.set("content-type", type.replace("-web-text", "-web"));
    const response = await handler(
      isText ? { ...request, body: decodeBase64(request.body as Chunks) } : request,
    );
    if (isText) response.header?.set("content-type", type);
    const body =
      response.body &&
      (isText ? encodeBase64(response.body) : withPlainMessage(response.body, response.trailer));
    return universalResponseToNodeResponse({ ...response, body }, nodeResponse);
  };
}
