import { executeFailed } from "../../generated/wasm/errors.ts";
import type { WasmKeeper } from "../../generated/wasm/keeper.ts";
import { encodeJson } from "../../vm/json.ts";
import { readResponse } from "./response.ts";
import { callContract, loadContract, readResult, requireActive } from "./runtime.ts";
import { contracts } from "./state.ts";
import { handleResponse } from "./submessages.ts";
import type { Wasm } from "./wasm.ts";

export function createKeeper(wasm: Wasm): WasmKeeper {
  return {
    contractInfo: (context, contract) => contracts.get(context, contract),

    callEntryPoint(context, contract, entryPoint, message) {
      requireActive(context, contract);
      return callContract(wasm, context, {
        contract,
        program: loadContract(context, contract),
        entryPoint,
        parameters: [encodeJson(message)],
        failure: executeFailed,
        read: (ok) => ok,
      });
    },

    handleResponse(context, contract, json, data) {
      const response = readResult(() => readResponse(wasm, json));
      return handleResponse(wasm, context, contract, { ...response, data });
    },

    extend({ messages, anyMessages, queries }) {
      Object.assign(wasm.extensions.anyMessages, anyMessages);
      Object.assign(wasm.extensions.messages, messages);
      Object.assign(wasm.extensions.queries, queries);
    },
  };
}
