import { setImmediate as nextTurn } from "node:timers/promises";

const turnLength = 5;

/** Passes items on, and lets the node's thread do other work every few milliseconds. */
export async function* paced<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  let turnEnd = performance.now() + turnLength;
  for (const item of items) {
    yield item;
    if (performance.now() < turnEnd) continue;
    await nextTurn();
    turnEnd = performance.now() + turnLength;
  }
}

/** Groups items, up to a count and a total size. An item beyond that size stands alone. */
export function* batches<Item>(
  items: Iterable<Item>,
  most: { readonly count: number; readonly size: number },
  sizeOf: (item: Item) => number,
): Generator<Item[]> {
  let batch: Item[] = [];
  let total = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (batch.length === most.count || (batch.length > 0 && total + size > most.size)) {
      yield batch;
      batch = [];
      total = 0;
    }
    batch.push(item);
    total += size;
  }
  if (batch.length > 0) yield batch;
}
