import type { Registry } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { type Address, ForeignAddress } from "../encoding/address.ts";
import { packAny, typeUrlOf } from "../encoding/any.ts";
import { checkProtobuf, decodeChecked } from "../encoding/strict-protobuf.ts";
import { messageOf } from "../encoding/user-error.ts";
import {
  foreignSigner,
  invalidRequest,
  txDecode,
  unauthorized,
  uncoded,
  unknownRequest,
} from "../generated/core/errors.ts";
import { refuseAs } from "./checks.ts";
import type { Context } from "./context.ts";
import { ChainError } from "./errors.ts";
import { recordRpc } from "./evidence.ts";
import type { RoutedMessage } from "./module.ts";
import type { Implementation, Route } from "./service.ts";
import type { UnpackedMessage } from "./transaction/decode.ts";
import { namedSigners, signerFields } from "./transaction/signers.ts";

const maximumDepth = 128;

/** The SDK has no code for a signer that is no address, and passes on that of its address codec. */
function signerAddress({ scope }: Context, text: string): Address {
  try {
    return scope.addresses.parse(text);
  } catch (error) {
    throw new ChainError(
      error instanceof ForeignAddress ? foreignSigner : uncoded,
      `invalid signer: ${messageOf(error)}`,
    );
  }
}

/** Takes each message to its handler, whether a transaction, a module or a contract sent it. */
export class Dispatcher {
  readonly #routes = new Map<string, Route>();

  constructor(private readonly registry: Registry) {}

  /** By the type URL of their message. */
  get routes(): ReadonlyMap<string, Route> {
    return this.#routes;
  }

  add({ routes }: Implementation): void {
    for (const route of routes) {
      const typeUrl = typeUrlOf(route.method.input);
      const taken = this.#routes.get(typeUrl);
      if (taken) throw new Error(`${typeUrl} has two handlers: ${taken.path} and ${route.path}`);
      signerFields(route.method.input);
      this.#routes.set(typeUrl, route);
    }
  }

  /** Runs a message's stateless checks and finds its signers. */
  check(context: Context, { typeUrl, schema, message }: UnpackedMessage): RoutedMessage {
    this.#route(typeUrl).validate?.(context, message);
    const signers = namedSigners(schema, message).map((signer) => signerAddress(context, signer));
    return { typeUrl, schema, message, signers };
  }

  inspect(context: Context, { typeUrl, value }: Any): RoutedMessage {
    const schema = this.#route(typeUrl).method.input;
    const message = refuseAs(txDecode, () => {
      checkProtobuf(schema, value, { registry: this.registry, tolerate: "non-critical" });
      return decodeChecked(schema, value);
    });
    return this.check(context, { typeUrl, schema, message });
  }

  /** Runs a message whose signers have been verified. */
  run(context: Context, { typeUrl, message }: UnpackedMessage): Any {
    const route = this.#route(typeUrl);
    recordRpc(route.path);
    return context.traced("message", typeUrl, () =>
      packAny(route.method.output, route.handle(context, message)),
    );
  }

  /** Runs a message in the name of `actor`, for whom the caller vouches. */
  dispatch(context: Context, packed: Any, actor: Address): Any {
    if (context.depth >= maximumDepth) {
      throw new ChainError(invalidRequest, `messages sent by messages nest at most ${maximumDepth} deep`);
    }
    const message = this.inspect(context, packed);
    if (message.signers.length === 0 || message.signers.some((signer) => signer !== actor)) {
      throw new ChainError(
        unauthorized,
        `${context.bech32(actor)} must be the only signer of ${packed.typeUrl}`,
      );
    }
    return this.run(context.with({ depth: context.depth + 1 }), message);
  }

  #route(typeUrl: string): Route {
    const route = this.#routes.get(typeUrl);
    if (!route) throw new ChainError(unknownRequest, `no message handler found for ${typeUrl.slice(0, 256)}`);
    return route;
  }
}
