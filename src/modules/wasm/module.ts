import { defineModule, type Module, need } from "../../app/module.ts";
import { implement } from "../../app/service.ts";
import { file_cosmwasm_wasm_v1_proposal_legacy } from "../../generated/cosmwasm/wasm/v1/proposal_legacy_pb.ts";
import { file_lbm_wasm_v1_event } from "../../generated/lbm/wasm/v1/event_pb.ts";
import { file_lbm_wasm_v1_proposal } from "../../generated/lbm/wasm/v1/proposal_pb.ts";
import type { WasmKeeper, WasmOptions } from "../../generated/wasm/keeper.ts";
import { Msg } from "../../generated/weft/wasm/v1/tx_pb.ts";
import { moduleAccount } from "./accounts.ts";
import { adopt } from "./adoption.ts";
import { createGenesis } from "./genesis.ts";
import { createKeeper } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { executeProposal } from "./proposals.ts";
import { createQueries } from "./queries.ts";
import { requireActive } from "./runtime.ts";
import { contractAddressBytes, contracts, state } from "./state.ts";
import { countTransaction } from "./transaction.ts";
import type { Keepers, Wasm } from "./wasm.ts";

const settings = { query_gas_limit: 3_000_000 };

export function createWasmModule(options: WasmOptions = {}): Module {
  return defineModule<Keepers, WasmKeeper>({
    name: "wasm",
    state,
    projection,
    settings,
    accounts: { [moduleAccount]: ["burner"] },
    needs: { auth: need("auth"), bank: need("bank") },
    create(environment) {
      const wasm: Wasm = {
        environment,
        options,
        extensions: { messages: {}, anyMessages: {}, queries: {} },
        nesting: { calls: 0, queries: 0, standing: "ordinary" },
      };
      environment.keepers.bank.restrictSends((context, _from, to) => {
        if (to.length === contractAddressBytes) requireActive(context, to);
      });
      const queryGasLimit = Number(
        environment.settings.modules.wasm?.query_gas_limit ?? settings.query_gas_limit,
      );
      const own = implement(Msg, {
        executeProposal: (context, message) => executeProposal(wasm, context, message),
        importContract: (context, message) => adopt(wasm, context, message),
      });
      return {
        keeper: createKeeper(wasm),
        services: [...createMsgs(wasm), own, ...createQueries(wasm, queryGasLimit)],
        types: [file_cosmwasm_wasm_v1_proposal_legacy, file_lbm_wasm_v1_proposal, file_lbm_wasm_v1_event],
        genesis: createGenesis(wasm),
        ante: [countTransaction],
        // A genesis vouches for the senders of its `gen_msgs`.
        owns: (context, address) => context.mode === "genesis" || contracts.has(context, address),
      };
    },
  });
}

export const wasmModule = createWasmModule();
