import { ChainError } from "../../app/errors.ts";
import { empty, executeFailed } from "../../generated/wasm/errors.ts";
import type { WasmKeeper } from "../../generated/wasm/keeper.ts";
import { encodeJson } from "../../vm/json.ts";
import { claimAccount } from "./accounts.ts";
import { programOf, requireCode } from "./codes.ts";
import { portsOf } from "./contracts.ts";
import { importCode, importContract } from "./genesis.ts";
import { readResponse } from "./response.ts";
import { callContract, loadContract, readResult, requireActive } from "./runtime.ts";
import { codeIds, contracts } from "./state.ts";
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

    adopt(context, code, given) {
      if (!given.contractInfo) throw new ChainError(empty, "contract info");
      const codeId = codeIds.next(context);
      importCode(context, { ...code, codeId });
      const program = programOf(context, requireCode(context, codeId));
      const ports = portsOf(context, context.address(given.contractAddress), program);
      const contractInfo = { ...given.contractInfo, ...ports, codeId, created: undefined };
      claimAccount(
        wasm,
        context,
        importContract(context, { ...given, contractInfo, contractCodeHistory: [] }),
      );
      return codeId;
    },
  };
}
