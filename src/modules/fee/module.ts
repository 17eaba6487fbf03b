import { refuseAs } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { defineModule, genesis, need } from "../../app/module.ts";
import { implement } from "../../app/service.ts";
import { parseGasPrices } from "../../encoding/coins.ts";
import { invalidCoins } from "../../generated/core/errors.ts";
import { GenesisStateSchema, Msg, type Params, Query } from "../../generated/weft/fee/v1/fee_pb.ts";
import { deductFee, feeCollector, type Keepers } from "./ante.ts";
import { params, state } from "./state.ts";

function setParams(context: Context, given: { params?: Params }): void {
  const minimumGasPrices = given.params?.minimumGasPrices ?? "";
  refuseAs(invalidCoins, () => parseGasPrices(minimumGasPrices));
  params.set(context, { minimumGasPrices });
}

const readParams = (context: Context): { params: Params } => ({ params: params.require(context) });

export const feeModule = defineModule<Keepers>({
  name: "fee",
  state,
  accounts: { [feeCollector]: [] },
  needs: { auth: need("auth"), bank: need("bank") },
  create: ({ keepers, settings, requireAuthority }) => ({
    ante: [deductFee(keepers, settings.minimumGasPrices)],
    genesis: genesis({
      schema: GenesisStateSchema,
      initial: () => ({ params: {} }),
      import(context, given) {
        setParams(context, given);
        keepers.auth.moduleAccount(context, feeCollector);
      },
      export: readParams,
    }),
    services: [
      implement(Query, { params: readParams }),
      implement(Msg, {
        updateParams(context, message) {
          requireAuthority(context, message.authority);
          setParams(context, message);
          return {};
        },
      }),
    ],
  }),
});
