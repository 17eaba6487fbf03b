import { ParamsSchema } from "../../generated/cosmos/auth/v1beta1/auth_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";
import { accountCodec } from "./accounts.ts";

export const state = new State("acc");
export const params = state.item(0, "params", values.shared(values.message(ParamsSchema)));
export const accounts = state.map(1, "accounts", keys.address, accountCodec);
export const accountNumbers = state.sequence(2, "account_number");
export const addressByNumber = state.map("accountNumber", "account_by_number", keys.uint64, values.address);
export const unorderedNonces = state.set(90, "unordered_nonces", keys.tuple(keys.int64, keys.address));
