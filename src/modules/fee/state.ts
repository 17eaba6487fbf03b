import { ParamsSchema } from "../../generated/weft/fee/v1/fee_pb.ts";
import { State, values } from "../../store/collections/index.ts";

export const state = new State("fee");
export const params = state.item(0, "params", values.shared(values.message(ParamsSchema)));
