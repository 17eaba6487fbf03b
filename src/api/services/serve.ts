import type {
  DescMessage,
  DescMethod,
  DescService,
  Message,
  MessageInitShape,
  MessageShape,
} from "@bufbuild/protobuf";
import { QueryError } from "../../app/errors.ts";
import { rpcReason } from "../comet.ts";

export interface ChainView {
  /** The height that the client asked for, or else the latest. */
  readonly height: bigint;
  readonly prefix: string;
}

type Handler<Request, Response> = (request: Request, chain: ChainView) => Response | Promise<Response>;
type AnyHandler = Handler<Message, MessageInitShape<DescMessage>>;

export interface NodeService {
  readonly service: DescService;
  readonly handlers: readonly [DescMethod, AnyHandler][];
}

/** Joins a service about the node to its handlers. Unlike a module's, they may wait for the consensus engine. */
export function serve<Service extends DescService>(
  service: Service,
  handlers: {
    [Name in keyof Service["method"]]?: Handler<
      MessageShape<Service["method"][Name]["input"]>,
      MessageInitShape<Service["method"][Name]["output"]>
    >;
  },
): NodeService {
  const withStatus =
    (handle: AnyHandler): AnyHandler =>
    async (request, chain) => {
      try {
        return await handle(request, chain);
      } catch (error) {
        throw error instanceof Error && "data" in error ? new QueryError("Unknown", rpcReason(error)) : error;
      }
    };
  return {
    service,
    handlers: Object.entries(handlers).map(([name, handle]) => [
      service.method[name],
      withStatus(handle as AnyHandler),
    ]),
  };
}
