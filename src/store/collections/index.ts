export { Collection, Item, KeySet, Sequence, type StoreSource } from "./collections.ts";
export { type JsonWriter, type KeyCodec, keys, type PartCodec } from "./keys.ts";
export { State } from "./state.ts";
export { type ValueCodec, values } from "./values.ts";
