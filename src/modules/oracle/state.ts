import { Schedule } from "../../app/schedule.ts";
import {
  MemberSchema,
  OracleFunctionSchema,
  PoolSchema,
  RequestSchema,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const moduleName = "oracle";
export const state = new State(moduleName);

export const pools = state.map(1, "pools", keys.uint64, values.message(PoolSchema));
export const poolIds = state.sequence(2, "next_pool_id", 1n);
/** By oracle and pool. */
export const members = state.map(
  3,
  "members",
  keys.tuple(keys.address, keys.uint64),
  values.message(MemberSchema),
);

export const functions = state.map(4, "functions", keys.uint64, values.message(OracleFunctionSchema));
export const functionIds = state.sequence(5, "next_function_id", 1n);

export const requests = state.map(6, "requests", keys.uint64, values.message(RequestSchema));
export const requestIds = state.sequence(7, "next_request_id", 1n);
/** By request and hash. */
export const sharedResults = state.map(8, "shared_results", keys.tuple(keys.uint64, keys.bytes), values.text);
/** The open requests that have drawn an oracle. */
export const duties = state.set(9, "duties", keys.tuple(keys.address, keys.uint64));
export const schedule = new Schedule(state, 10);

export const debts = state.map(11, "debts", keys.address, values.amount);
