import { Schedule } from "../../app/schedule.ts";
import { ContractSchema } from "../../generated/weft/contract/v1/types_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("contract");

export const contracts = state.map(1, "contracts", keys.uint64, values.message(ContractSchema));
export const contractIds = state.sequence(2, "next_contract_id", 1n);
export const byAddress = state.map(3, "by_address", keys.address, values.uint64);
export const byCreator = state.set(4, "by_creator", keys.tuple(keys.address, keys.uint64));
export const schedule = new Schedule(state, 5);
