import { defineModule, genesis, need } from "../../app/module.ts";
import { contractPortPrefix } from "../../encoding/contract-port.ts";
import { UserError } from "../../encoding/user-error.ts";
import { file_cosmwasm_wasm_v1_ibc } from "../../generated/cosmwasm/wasm/v1/ibc_pb.ts";
import type { IbcKeeper } from "../../generated/ibc/keeper.ts";
import { GenesisStateSchema } from "../../generated/weft/wasmibc/v1/genesis_pb.ts";
import { createApplication, type Wasm } from "./application.ts";
import { createMessages } from "./messages.ts";
import { createQueries } from "./queries.ts";
import { leaveUnanswered, state, unanswered } from "./state.ts";

export const wasmIbcModule = defineModule({
  name: "wasmibc",
  state,
  needs: { ibc: need<IbcKeeper>("ibc"), wasm: need<Wasm>("wasm") },
  create({ keepers: { ibc, wasm } }) {
    const ports = ibc.bindPorts(contractPortPrefix, createApplication(wasm));
    wasm.extend({ ...createMessages(wasm, ports), queries: createQueries(wasm, ibc) });
    return {
      types: [file_cosmwasm_wasm_v1_ibc],
      genesis: genesis({
        schema: GenesisStateSchema,
        import(context, { unansweredPackets }) {
          for (const packet of unansweredPackets) {
            const { destinationPort: portId, destinationChannel: channelId } = packet;
            if (!portId.startsWith(contractPortPrefix) || !ibc.channel(context, portId, channelId)) {
              throw new UserError(
                `an unanswered packet is for ${portId}/${channelId}, which is no contract's channel`,
              );
            }
            leaveUnanswered(context, packet);
          }
        },
        export: (context) => ({ unansweredPackets: [...unanswered.values(context)] }),
      }),
    };
  },
});
