import { DenomSchema, ParamsSchema } from "../../generated/ibc/applications/transfer/v1/transfer_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("transfer");

export const params = state.item(1, "params", values.message(ParamsSchema));
/** By the upper-case hex hash of their trace. */
export const denoms = state.map(2, "denoms", keys.text, values.message(DenomSchema));
/** What has left and not come back, by denom and channel. */
export const escrows = state.map(3, "escrows", keys.tuple(keys.text, keys.text), values.amount);
