import { TokenSchema } from "../../generated/weft/token/v1/token_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("token");
/** By denom in lower case, so that no token can pass for another. */
export const tokens = state.map(1, "tokens", keys.text, values.message(TokenSchema));
