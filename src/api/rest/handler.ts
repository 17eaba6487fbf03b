import type { IncomingMessage, ServerResponse } from "node:http";
import { QueryError } from "../../app/errors.ts";
import { readBody } from "../../encoding/http-body.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { type Gateway, statusOf } from "../gateway.ts";
import { sendJson } from "../http.ts";
import type { ApiNode } from "../node.ts";
import { type ApiSettings, heightHeader } from "../settings.ts";
import { openApiDocument } from "./openapi.ts";
import { readRequest } from "./request.ts";
import { restRoutes } from "./routes.ts";

/** The HTTP status for each gRPC code. */
const httpStatuses = [200, 408, 500, 400, 504, 404, 409, 403, 429, 400, 409, 400, 501, 500, 503, 500, 401];

const openApiPaths = ["/openapi.json", "/swagger/swagger.json"];

export function createRestHandler(gateway: Gateway, node: ApiNode, settings: ApiSettings["api"]) {
  const routes = restRoutes(gateway.services);

  return async (request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> => {
    if (settings.swagger && openApiPaths.includes(url.pathname)) {
      return sendJson(response, 200, openApiDocument(routes, node.name, node.version));
    }
    try {
      const route = routes.find(({ verb, pattern }) => verb === request.method && pattern.test(url.pathname));
      if (!route) throw new QueryError("Unimplemented", "Not Implemented");
      const limit = settings["rpc-max-body-bytes"];
      const body = route.body ? await readBody(request, limit) : "";
      if (body === undefined)
        throw new QueryError("InvalidArgument", `the request body is larger than ${limit} bytes`);
      const message = readRequest(route, url, body, gateway.registry);
      const wanted = request.headers[heightHeader] ?? request.headers[`grpc-metadata-${heightHeader}`];
      const answer = await gateway.invoke(route.method, message, wanted as string | undefined, "rest");
      for (const name of [heightHeader, `grpc-metadata-${heightHeader}`])
        response.setHeader(name, String(answer.height));
      sendJson(response, 200, toProtoJson(route.method.output, answer.response, gateway.registry));
    } catch (error) {
      const { code, message } = statusOf(error);
      sendJson(response, httpStatuses[code], { code, message, details: [] });
    }
  };
}
