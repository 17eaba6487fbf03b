import { ProtocolVersionSchema, ResultSchema } from "../../generated/weft/esp/v1/types_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("esp");

/** By the protocol's URI and the version. */
export const versions = state.map(
  1,
  "versions",
  keys.tuple(keys.text, keys.text),
  values.message(ProtocolVersionSchema),
);

export const results = state.map(2, "results", keys.uint64, values.message(ResultSchema));
export const resultIds = state.sequence(3, "next_result_id", 1n);

export const byProtocol = state.set(4, "by_protocol", keys.tuple(keys.text, keys.text, keys.uint64));
export const byVerifier = state.set(5, "by_verifier", keys.tuple(keys.address, keys.uint64));
export const byGeometry = state.set(6, "by_geometry", keys.tuple(keys.bytes, keys.uint64));
