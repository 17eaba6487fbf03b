import type { Binary } from "../encoding/binary.ts";

const entryOverhead = 200;

/**
 * Recently used byte strings, within a budget of bytes; null records an absence. Two generations
 * stand in for a recency list, so that a hit is one lookup and an unused cache takes no memory.
 */
export class BoundedCache<Value extends Uint8Array | null> {
  private young = new Map<Binary, Value>();
  private old = new Map<Binary, Value>();
  private youngBytes = 0;

  constructor(private readonly budget: number) {}

  get(key: Binary): Value | undefined {
    const young = this.young.get(key);
    if (young !== undefined) return young;
    const old = this.old.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  set(key: Binary, value: Value): void {
    this.young.set(key, value);
    this.youngBytes += entryOverhead + key.length + (value?.length ?? 0);
    if (this.youngBytes * 2 < this.budget) return;
    this.old = this.young;
    this.young = new Map();
    this.youngBytes = 0;
  }

  clear(): void {
    this.young.clear();
    this.old.clear();
    this.youngBytes = 0;
  }
}
