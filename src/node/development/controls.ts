import type { Application } from "../../app/application.ts";
import { parseJson } from "../../encoding/json-text.ts";
import { messageOf } from "../../encoding/user-error.ts";
import type { Extension } from "../../engine/engine.ts";
import type { Producer } from "../../engine/producer.ts";
import { readParameters } from "../../engine/rpc/method.ts";
import type { RouteAnswer } from "../../engine/rpc/server.ts";
import type { Identity } from "../initialize.ts";
import { historyMethods } from "./history.ts";
import { traceMethods } from "./trace.ts";
import { unsignedMethods } from "./unsigned.ts";

/** What `weft dev` adds to the RPC's port. */
export function developmentControls(
  producer: Producer,
  application: Application,
  identity: Identity,
): Extension {
  const methods = {
    ...historyMethods(producer, application),
    ...unsignedMethods(producer, application.chain.registry, identity),
    ...traceMethods(producer, application),
  };

  async function faucet(body: string): Promise<RouteAnswer> {
    try {
      await methods.dev_credit.run(
        readParameters(methods.dev_credit, parseJson(body, "the request")) as never,
      );
      return { status: 200, text: "ok" };
    } catch (error) {
      return { status: 400, text: messageOf(error) };
    }
  }

  return {
    methods: Object.fromEntries(
      Object.entries(methods).map(([name, method]) => [name, { ...method, guarded: true }]),
    ),
    routes: { "/credit": faucet },
  };
}
