import { toBinary } from "@bufbuild/protobuf";
import { Service, type SimulateRequest } from "../generated/cosmos/tx/v1beta1/service_pb.ts";
import { TxSchema } from "../generated/cosmos/tx/v1beta1/tx_pb.ts";
import type { Application } from "./application.ts";
import { QueryError } from "./errors.ts";
import { SimulationFailure } from "./reader.ts";
import { pathOf, type Route } from "./service.ts";

const method = Service.method.simulate;

/** The one rpc of the tx service that the application answers itself, as CosmJS asks it by `abci_query`. */
export function simulationRoute(application: Application): Route {
  return {
    path: pathOf(method),
    method,
    handle(_, request: SimulateRequest) {
      const bytes =
        request.txBytes.length === 0 && request.tx ? toBinary(TxSchema, request.tx) : request.txBytes;
      if (bytes.length === 0) throw new QueryError("InvalidArgument", "empty txBytes is not allowed");
      try {
        const { gasInfo, result } = application.reader.simulate(bytes);
        return { gasInfo, result };
      } catch (error) {
        if (!(error instanceof SimulationFailure)) throw error;
        throw new QueryError("Unknown", `${error.message} with gas used: '${error.gasUsed}'`);
      }
    },
  };
}
