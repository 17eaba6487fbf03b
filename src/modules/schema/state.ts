import { TermSchema } from "../../generated/weft/schema/v1/types_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("schema");

/** By URI, which puts each owner's terms together. */
export const terms = state.map(1, "terms", keys.text, values.message(TermSchema));

export const urisById = state.map(2, "uris", keys.uint64, values.text);

export const ids = state.sequence(3, "next_id", 1n);
