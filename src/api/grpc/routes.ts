import type { DescMethodUnary } from "@bufbuild/protobuf";
import { ConnectError, type ConnectRouter } from "@connectrpc/connect";
import { type Gateway, statusOf } from "../gateway.ts";
import { heightHeader } from "../settings.ts";
import { addReflection } from "./reflection.ts";

/** Serves each of the gateway's rpcs, and reflection on them. */
export function addGatewayRoutes(router: ConnectRouter, gateway: Gateway): void {
  for (const method of gateway.services.flatMap(({ methods }) => methods)) {
    router.rpc(method as DescMethodUnary, async (request, { requestHeader, responseHeader }) => {
      try {
        const { response, height } = await gateway.invoke(
          method,
          request,
          requestHeader.get(heightHeader),
          "grpc",
        );
        responseHeader.set(heightHeader, String(height));
        return response;
      } catch (error) {
        const { code, message } = statusOf(error);
        throw new ConnectError(message, code);
      }
    });
  }
  addReflection(router, gateway.services, new Set([...gateway.registry].map(({ file }) => file)));
}
