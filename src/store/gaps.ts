import type { Binary } from "../encoding/binary.ts";
import type { Entry, Range } from "./types.ts";

/** The keys from `start` up to `end` are absent, as an iteration in the given direction found. */
interface Gap {
  start: Binary;
  end: Binary | undefined;
  readonly reverse: boolean;
}

const mostGaps = 8;

const after = (key: Binary): Binary => `${key}\0`;

/**
 * Remembers where recent iterations found their first entry. Without this, a block that drains a queue
 * from its front would step over all its earlier deletions for each item.
 */
export class Gaps {
  private gaps: Gap[] = [];

  /** A key that is set ends any gap that it falls in. */
  fill(key: Binary): void {
    for (const gap of this.gaps) {
      if (key < gap.start || (gap.end !== undefined && key >= gap.end)) continue;
      if (gap.reverse) gap.start = after(key);
      else gap.end = key;
    }
  }

  iterate(range: Range, open: (range: Range) => IterableIterator<Entry>): IterableIterator<Entry> {
    const { start = "", end, reverse = false } = range;
    const known = this.gaps.find(
      (gap) => gap.reverse === reverse && (reverse ? gap.end === end : gap.start === start),
    );
    if (known && !reverse && known.end === undefined) return [].values();
    const rest = known && (reverse ? { start, end: known.start, reverse } : { start: known.end, end });
    const entries = open(rest ?? range);
    const first: Entry | undefined = entries.next().value;
    const gap = reverse
      ? { start: first ? after(first[0]) : start, end, reverse }
      : { start, end: first?.[0] ?? end, reverse };
    // An inverted range shows nothing about any key.
    if (gap.end === undefined || gap.start < gap.end) {
      this.gaps = [gap, ...this.gaps.filter((other) => other !== known)].slice(0, mostGaps);
    }
    return resume(first, entries);
  }
}

function* resume(first: Entry | undefined, rest: IterableIterator<Entry>): IterableIterator<Entry> {
  if (!first) return;
  yield first;
  yield* rest;
}
