import { type Binary, fromBinary, prefixEnd, toBinary } from "../encoding/binary.ts";
import type { PageRequest, PageResponse } from "../generated/cosmos/base/query/v1beta1/pagination_pb.ts";
import type { Collection } from "../store/collections/index.ts";
import type { Store } from "../store/types.ts";
import type { Context } from "./context.ts";
import { QueryError } from "./errors.ts";

const defaultLimit = 100;

export interface Page<Item> {
  readonly items: Item[];
  readonly pagination: PageResponse;
}

/** One page of the keys under a prefix. `select` gets the whole store key, and drops an entry with undefined. */
export function paginateStore<Item>(
  store: Store,
  prefix: Binary,
  request: PageRequest | undefined,
  select: (key: Binary, value: Uint8Array) => Item | undefined,
): Page<Item> {
  const offset = Number(request?.offset ?? 0n);
  const reverse = request?.reverse ?? false;
  const first = request?.key.length ? prefix + toBinary(request.key) : undefined;
  if (first !== undefined && offset > 0) {
    throw new QueryError(
      "InvalidArgument",
      "paginate: invalid request, either offset or key is expected, got both",
    );
  }
  const limit = Number(request?.limit || defaultLimit);
  const counting = first === undefined && (request?.countTotal || !request?.limit);
  const range = reverse
    ? { start: prefix, end: first === undefined ? prefixEnd(prefix) : `${first}\0`, reverse }
    : { start: first ?? prefix, end: prefixEnd(prefix) };

  const items: Item[] = [];
  let nextKey: Binary | undefined;
  let seen = 0;
  for (const [key, value] of store.iterate(range)) {
    const item = select(key, value);
    if (item === undefined || seen++ < offset) continue;
    if (items.length < limit) items.push(item);
    else nextKey ??= key.slice(prefix.length);
    if (nextKey !== undefined && !counting) break;
  }
  const total = counting ? BigInt(seen) : 0n;
  return {
    items,
    pagination: {
      $typeName: "cosmos.base.query.v1beta1.PageResponse",
      nextKey: fromBinary(nextKey ?? ""),
      total,
    },
  };
}

/** One page of a collection, or of its keys with the given leading parts. */
export function paginate<Key, Value, Prefix, Item>(
  context: Context,
  collection: Collection<Key, Value, never, Prefix>,
  request: PageRequest | undefined,
  present: (key: Key, value: Value) => Item,
  prefix?: NoInfer<Prefix>,
): Page<Item> {
  const store = context.store(collection.state);
  const page = paginateStore(store, collection.storePrefix(prefix), request, (key, value) => ({
    key,
    value,
  }));
  const items = page.items.map(({ key, value }) =>
    present(collection.decodeKey(key), collection.valueCodec.decode(value)),
  );
  return { items, pagination: page.pagination };
}
