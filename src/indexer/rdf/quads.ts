import { QueryError } from "../../app/errors.ts";
import type { Triples } from "../../app/projection.ts";
import { type Binary, fromBinary, toBinary } from "../../encoding/binary.ts";
import type { MultiStore, StateChange } from "../../store/types.ts";
import { areasOf, covers, entriesIn, type Ledger } from "../ledger.ts";

const page = { entries: 500, size: 512_000 };

/** The triples of one entry. An entry that a module's rule cannot read has none, so that it stops no index. */
export function triplesOf({ graphs, tools }: Ledger, entry: StateChange): Triples[] {
  return graphs.flatMap((rule) => {
    const { collection } = rule;
    if (!entry.value || !covers(collection, entry)) return [];
    try {
      return rule.triples(collection.decodeKey(entry.key), collection.valueCodec.decode(entry.value), tools);
    } catch {
      return [];
    }
  });
}

export const affectsGraph = ({ graphs }: Ledger, change: StateChange): boolean =>
  graphs.some(({ collection }) => covers(collection, change));

/** An entry with the value that it has in some version. */
export const entryIn = (stores: MultiStore, { store, key }: StateChange): StateChange => ({
  store,
  key,
  value: stores.store(store).get(key),
});

/** A literal holds no raw line end, so each one ends a triple. */
export const nquadsOf = (ledger: Ledger, entry: StateChange): string =>
  triplesOf(ledger, entry)
    .map(({ graph, triples }) => (graph ? triples.replaceAll(" .\n", () => ` <${graph}> .\n`) : triples))
    .join("");

/** A key is the number of a collection, in one byte, and a key of its store. */
export function quadsPage(
  ledger: Ledger,
  stores: MultiStore,
  key: Uint8Array,
): { nquads: string; nextKey?: Uint8Array } {
  const areas = areasOf(ledger.graphs);
  let [index = 0] = key;
  let start: Binary | undefined = key.length > 0 ? toBinary(key).slice(1) : undefined;
  if (start !== undefined && !(areas[index] && start.startsWith(areas[index].prefix))) {
    throw new QueryError("InvalidArgument", "key must be the next_key of a page");
  }
  let nquads = "";
  for (let entries = 0; index < areas.length; index++, start = undefined) {
    for (const entry of entriesIn(stores, areas[index], start)) {
      if (entries++ === page.entries || nquads.length > page.size) {
        return { nquads, nextKey: fromBinary(String.fromCharCode(index) + entry.key) };
      }
      nquads += nquadsOf(ledger, entry);
    }
  }
  return { nquads };
}
