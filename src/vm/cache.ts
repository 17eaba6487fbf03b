import { LRUCache } from "lru-cache";
import type { Binary } from "../encoding/binary.ts";
import { cacheBytes } from "./limits.ts";
import type { Program } from "./program.ts";

/** Compiled programs by checksum. It changes how long a call takes, and nothing else. */
export class ProgramCache {
  private readonly pinned = new Map<Binary, Program>();
  private readonly recent: LRUCache<Binary, Program>;

  constructor(maxBytes = cacheBytes) {
    this.recent = new LRUCache({ maxSize: maxBytes, sizeCalculation: ({ footprint }) => footprint });
  }

  get(checksum: Binary, load: () => Program): Program {
    const known = this.pinned.get(checksum) ?? this.recent.get(checksum);
    if (known) return known;
    const program = load();
    this.recent.set(checksum, program);
    return program;
  }

  pin(checksum: Binary, program: Program): void {
    this.pinned.set(checksum, program);
  }

  unpin(checksum: Binary): void {
    this.pinned.delete(checksum);
  }
}
