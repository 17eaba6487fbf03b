import { parseHex } from "../../encoding/binary.ts";
import { bounds, type Condition } from "../query.ts";
import { Refusal } from "../refusal.ts";
import type { BlockStore } from "./block-store.ts";
import type { EventIndex } from "./event-index.ts";
import { decodeJson, heightAt, numberKey, numberOfKey, type Position, positionOf } from "./layout.ts";

/** The most matches that a search holds in memory. */
const mostMatches = 2_000_000;

function requireFew(count: number, heightTag: string): void {
  if (count > mostMatches) {
    throw new Refusal(
      `the query matches more than ${mostMatches} entries: narrow it with a range of ${heightTag}`,
    );
  }
}

const eventType = ({ tag }: Condition): string => tag.slice(0, tag.lastIndexOf("."));

/** Conditions on one event type must be met by one event; those on different types by one transaction. */
async function matchEvents(
  index: EventIndex,
  conditions: readonly Condition[],
  range: [number, number],
  heightTag: string,
): Promise<Position[]> {
  // Exact values first: they are the cheapest to find, and narrow the heights for the rest.
  const sorted = [...conditions].sort((left, right) => Number(right.exact) - Number(left.exact));
  let [from, to] = range;
  let candidates: Map<Position, number[]> | undefined;
  for (const type of new Set(sorted.map(eventType))) {
    for (const [turn, condition] of sorted.filter((each) => eventType(each) === type).entries()) {
      const found = new Map<Position, number[]>();
      let [lowest, highest] = [Infinity, 0];
      await index.find(condition, from, to, (position, event) => {
        const earlier = candidates?.get(position);
        if (candidates && (!earlier || (turn > 0 && !hasEvent(earlier, event)))) return;
        const events = found.get(position);
        if (events) events.push(event);
        else requireFew(found.set(position, [event]).size, heightTag);
        lowest = Math.min(lowest, position);
        highest = Math.max(highest, position);
      });
      if (found.size === 0) return [];
      for (const events of found.values()) if (events.length > 1) events.sort((left, right) => left - right);
      [candidates, from, to] = [found, heightAt(lowest), heightAt(highest)];
    }
  }
  return Array.from(Float64Array.from(candidates?.keys() ?? []).sort());
}

/** A binary search, since one transaction can have many thousand events. */
function hasEvent(sorted: readonly number[], event: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < event) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === event;
}

/** Parts the conditions on the height from those on events. */
function split(conditions: readonly Condition[], heightTag: string, lowest: number, highest: number) {
  const onHeight = conditions.filter(({ tag }) => tag === heightTag);
  return {
    onEvents: conditions.filter(({ tag }) => tag !== heightTag),
    range: bounds(onHeight, lowest, highest),
    allows: (height: number): boolean => onHeight.every(({ matches }) => matches(`${height}`)),
  };
}

/** The matching transactions, oldest first. */
export async function searchTransactions(
  store: BlockStore,
  conditions: readonly Condition[],
): Promise<Position[]> {
  const byHash = conditions.find(({ tag }) => tag === "tx.hash");
  if (byHash) {
    const hash = byHash.exact ? parseHex(byHash.operand) : undefined;
    if (!hash) throw new Refusal("tx.hash takes a hash in hex, as in tx.hash='0A1B…'");
    const position = store.find(hash);
    return position === undefined ? [] : [position];
  }
  const { onEvents, range, allows } = split(conditions, "tx.height", store.lowest("txIndex"), store.height);
  if (range[0] > range[1]) return [];
  if (onEvents.length > 0) {
    const positions = await matchEvents(store.transactionIndex, onEvents, range, "tx.height");
    return positions.filter((position) => allows(heightAt(position)));
  }
  const positions: Position[] = [];
  const keys = { start: numberKey(range[0]), end: numberKey(range[1] + 1) };
  for await (const [key, bytes] of store.parts.transactionCounts.iterate(keys)) {
    const height = numberOfKey(key);
    const count = allows(height) ? decodeJson<number>(bytes) : 0;
    for (let index = 0; index < count; index++) positions.push(positionOf(height, index));
    requireFew(positions.length, "tx.height");
  }
  return positions;
}

/** The heights of the matching blocks, oldest first. */
export async function searchBlocks(store: BlockStore, conditions: readonly Condition[]): Promise<number[]> {
  const lowest = Math.max(store.lowest("blockIndex"), store.lowest("blocks"));
  const { onEvents, range, allows } = split(conditions, "block.height", lowest, store.height);
  const [from, to] = range;
  if (from > to) return [];
  if (onEvents.length > 0)
    return (await matchEvents(store.blockIndex, onEvents, range, "block.height"))
      .map(heightAt)
      .filter(allows);
  requireFew(to - from, "block.height");
  return Array.from({ length: to - from + 1 }, (_, offset) => from + offset).filter(allows);
}
