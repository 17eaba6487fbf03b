import { AnySchema } from "@bufbuild/protobuf/wkt";
import { ProposalSchema, VoteSchema } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("proposal");
export const nextId = state.sequence(1, "next_id", 1n);
/** Without their actions, which can be as large as a contract's code: a vote should not pay for them. */
export const proposals = state.map(2, "proposals", keys.uint64, values.message(ProposalSchema));
export const actions = state.map(
  3,
  "actions",
  keys.tuple(keys.uint64, keys.uint64),
  values.message(AnySchema),
);
export const votes = state.map(4, "votes", keys.tuple(keys.uint64, keys.address), values.message(VoteSchema));
export const proposalsByGroup = state.set(5, "proposals_by_group", keys.tuple(keys.address, keys.uint64));
