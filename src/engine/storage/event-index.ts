// Finds transactions or blocks by the attributes of their events.
//
// A key for each attribute would cost more than running the transaction. So recent postings stay in memory,
// from where a restart rebuilds them out of the stored results, and reach the disk a segment of some
// thousand transactions at a time: one page for each tag and bucket of values.
import { hash } from "node:crypto";
import { type Binary, prefixEnd } from "../../encoding/binary.ts";
import type { Event } from "../../generated/tendermint/abci/types_pb.ts";
import { Batch, PrefixDb } from "../../store/prefix-db.ts";
import type { Condition } from "../query.ts";
import { decodeJson, encodeJson, numberKey, numberOfKey, type Position, positionOf } from "./layout.ts";

/** Height, transaction index and event number, again and again, in rising order. */
type Postings = number[];
type Values = Map<string, Postings>;
type Page = [value: string, postings: Postings][];

export type Visitor = (position: Position, event: number) => void;

/** A restart reads at most this much again. */
export const segmentSize = { postings: 100_000, blocks: 2000 };

const tagKey = (tag: string): Binary => hash("sha256", tag, "binary").slice(0, 16);

/** FNV-1a over the value's last 16 characters, where addresses, hashes and counters differ. */
function bucketOf(value: string): Binary {
  let state = 0x811c9dc5;
  for (let at = Math.max(0, value.length - 16); at < value.length; at++) {
    state = Math.imul(state ^ value.charCodeAt(at), 0x01000193);
  }
  return String.fromCharCode((state ^ (state >>> 8) ^ (state >>> 16) ^ (state >>> 24)) & 0xff);
}

function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make(key);
    map.set(key, value);
  }
  return value;
}

const newList = (): never[] => [];
const newMap = (): Map<never, never> => new Map<never, never>();

export class EventIndex {
  /** By tag, bucket and the segment's last height. */
  private readonly pages: PrefixDb;
  /** By last height: the tags and buckets for which the segment has pages. */
  private readonly segments: PrefixDb;
  private recent = new Map<string, Values>();
  /** The same maps by event type and then key, which spares joining the two for each attribute. */
  private byType = new Map<string, Map<string, Values>>();
  private postings = 0;
  /** The last height whose postings are on disk. */
  written = 0;

  constructor(part: PrefixDb) {
    this.pages = new PrefixDb(part, "p");
    this.segments = new PrefixDb(part, "s");
  }

  /** Forgets the postings in memory. The caller adds those above `written` again. */
  async reset(): Promise<void> {
    const last = await this.segments.first({ reverse: true });
    this.startAfter(last ? numberOfKey(last[0]) : 0);
  }

  private startAfter(height: number): void {
    this.written = height;
    this.recent = new Map();
    this.byType = new Map();
    this.postings = 0;
  }

  add(height: number, index: number, events: readonly Event[]): void {
    for (let number = 0; number < events.length; number++) {
      const { type, attributes } = events[number];
      const byKey = entry<string, Map<string, Values>>(this.byType, type, newMap);
      for (const attribute of attributes) {
        if (!attribute.index) continue;
        let values = byKey.get(attribute.key);
        if (!values) {
          values = entry<string, Values>(this.recent, `${type}.${attribute.key}`, newMap);
          byKey.set(attribute.key, values);
        }
        const postings = values.get(attribute.value);
        if (postings) postings.push(height, index, number);
        else values.set(attribute.value, [height, index, number]);
        this.postings++;
      }
    }
  }

  /** Writes a segment if enough has gathered. All of the block at this height must have been added. */
  async settle(height: number): Promise<void> {
    if (this.postings < segmentSize.postings && height - this.written < segmentSize.blocks) return;
    const batch = new Batch(this.pages.database);
    const last = numberKey(height);
    const prefixes: Binary[] = [];
    for (const [tag, values] of this.recent) {
      const buckets = new Map<Binary, Page>();
      for (const pair of values) entry<Binary, Page>(buckets, bucketOf(pair[0]), newList).push(pair);
      const key = tagKey(tag);
      for (const [bucket, page] of buckets) {
        prefixes.push(key + bucket);
        batch.put(this.pages, key + bucket + last, encodeJson(page));
      }
    }
    batch.put(this.segments, last, Buffer.from(prefixes.join(""), "latin1"));
    await batch.write();
    this.startAfter(height);
  }

  /** Visits each attribute that meets the condition, between two heights, in no particular order. */
  async find(condition: Condition, from: number, to: number, visit: Visitor): Promise<void> {
    const { tag, exact, operand, matches } = condition;
    const visitAll = (postings: Postings = []): void => {
      for (let at = 0; at < postings.length; at += 3) {
        if (postings[at] >= from && postings[at] <= to)
          visit(positionOf(postings[at], postings[at + 1]), postings[at + 2]);
      }
    };
    // Read together and before any wait, since a segment may be written meanwhile.
    const { written } = this;
    const values = this.recent.get(tag);
    if (exact) visitAll(values?.get(operand));
    else for (const [value, postings] of values ?? []) if (matches(value)) visitAll(postings);
    if (from > written) return;

    const prefix = tagKey(tag) + (exact ? bucketOf(operand) : "");
    const start = exact ? prefix + numberKey(from) : prefix;
    for await (const [key, bytes] of this.pages.iterate({ start, end: prefixEnd(prefix) })) {
      const last = numberOfKey(key.slice(-8));
      if (last < from || last > written) continue;
      for (const [value, postings] of decodeJson<Page>(bytes)) if (matches(value)) visitAll(postings);
      if (exact && last >= to) break;
    }
  }

  /** Deletes the segments whose last height is at least `from` and below `to`. */
  async deleteSegments(batch: Batch, from: number, to: number): Promise<void> {
    const range = { start: numberKey(from), end: numberKey(to) };
    for await (const [last, bytes] of this.segments.iterate(range)) {
      const prefixes = Buffer.from(bytes).toString("latin1");
      for (let at = 0; at < prefixes.length; at += 17)
        batch.delete(this.pages, prefixes.slice(at, at + 17) + last);
      batch.delete(this.segments, last);
    }
  }

  /** Forgets the postings in memory above a height. */
  forgetAbove(height: number): void {
    for (const values of this.recent.values()) {
      for (const [value, postings] of values) {
        for (; postings.length > 0 && postings[postings.length - 3] > height; this.postings--)
          postings.length -= 3;
        if (postings.length === 0) values.delete(value);
      }
    }
  }
}
