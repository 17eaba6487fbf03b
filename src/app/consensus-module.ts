import { Query } from "../generated/cosmos/consensus/v1/query_pb.ts";
import { consensusState } from "./consensus.ts";
import { defineModule } from "./module.ts";
import { implement } from "./service.ts";

/** Part of every chain: it holds the application's own state. */
export const consensusModule = defineModule({
  name: "consensus",
  state: consensusState,
  create: ({ consensus }) => ({
    services: [implement(Query, { params: (context) => ({ params: consensus.params(context) }) })],
  }),
});
