import {
  AnchorSchema,
  DataRecordSchema,
  ParamsSchema,
  StoredGraphSchema,
} from "../../generated/weft/data/v1/types_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("data");

export const params = state.item(1, "params", values.message(ParamsSchema));

/** By hash, kind and algorithm. */
export const records = state.map(
  2,
  "records",
  keys.tuple(keys.bytes, keys.uint64, keys.uint64),
  values.message(DataRecordSchema),
);

/** By hash, then counted from 0 over all of its records. */
export const anchors = state.map(
  3,
  "anchors",
  keys.tuple(keys.bytes, keys.uint64),
  values.message(AnchorSchema),
);

export const graphs = state.map(4, "graphs", keys.bytes, values.message(StoredGraphSchema));

export const rawData = state.map(5, "raw", keys.bytes, values.bytes);
