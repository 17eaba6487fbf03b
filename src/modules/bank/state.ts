import { BoolValueSchema } from "@bufbuild/protobuf/wkt";
import { MetadataSchema, ParamsSchema } from "../../generated/cosmos/bank/v1beta1/bank_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("bank");
export const supply = state.map(0, "supply", keys.text, values.amount);
export const metadata = state.map(1, "denom_metadata", keys.text, values.message(MetadataSchema));
export const balances = state.map(2, "balances", keys.tuple(keys.address, keys.text), values.amount);
export const owners = state.set(
  3,
  "address_by_denom_index",
  keys.tuple(keys.text, keys.delimited(keys.address)),
);
export const sendEnabled = state.map(4, "send_enabled", keys.text, values.message(BoolValueSchema));
export const params = state.item(5, "params", values.shared(values.message(ParamsSchema)));
