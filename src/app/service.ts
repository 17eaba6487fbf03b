import type {
  DescMessage,
  DescMethod,
  DescService,
  Message,
  MessageInitShape,
  MessageShape,
} from "@bufbuild/protobuf";
import { UserError } from "../encoding/user-error.ts";
import type { Context } from "./context.ts";

type Request<Service extends DescService, Name extends keyof Service["method"]> = MessageShape<
  Service["method"][Name]["input"]
>;

/** One synchronous function for each rpc of a service. */
export type Handlers<Service extends DescService> = {
  [Name in keyof Service["method"]]: (
    context: Context,
    request: Request<Service, Name>,
  ) => MessageInitShape<Service["method"][Name]["output"]>;
};

/** Checks that need no state. They run before the fee is taken, in CheckTx too, and must use no gas. */
export type Validators<Service extends DescService> = {
  [Name in keyof Service["method"]]?: (context: Context, request: Request<Service, Name>) => void;
};

export interface Route {
  /** Such as `/cosmos.bank.v1beta1.Msg/Send`. */
  readonly path: string;
  readonly method: DescMethod;
  handle(context: Context, request: Message): MessageInitShape<DescMessage>;
  validate?(context: Context, request: Message): void;
}

export interface Implementation {
  readonly service: DescService;
  readonly routes: readonly Route[];
}

export const pathOf = (method: DescMethod): string => `/${method.parent.typeName}/${method.name}`;

/** Joins a service of the specs to its handlers. */
export function implement<Service extends DescService>(
  service: Service,
  handlers: Handlers<Service>,
  validators: Validators<Service> = {},
): Implementation {
  const routes = service.methods.map((method): Route => {
    const handle = handlers[method.localName] as Route["handle"] | undefined;
    if (!handle) throw new UserError(`${pathOf(method)} has no handler named ${method.localName}`);
    const validate = validators[method.localName] as Route["validate"];
    return { path: pathOf(method), method, handle: handle.bind(handlers), validate };
  });
  return { service, routes };
}
