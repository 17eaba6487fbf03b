import { join } from "node:path";
import type { Binary } from "../encoding/binary.ts";
import { Ballast } from "./ballast.ts";
import { gatherOrphans, numberedKey, versionKey, versionOfKey, withoutSlots } from "./iavl/pages.ts";
import { Batch, type Database, openDatabase, PrefixDb } from "./prefix-db.ts";
import { decodeRoots, encodeRoots, type Roots } from "./roots.ts";
import type { StagedVersion } from "./staging.ts";
import { HostFault } from "./types.ts";

// Pages are mostly hashes, which do not compress, and they are cached above the database.
const tuning = { compression: false, writeBufferSize: 8 * 2 ** 20, cacheSize: 2 ** 20, maxOpenFiles: 4000 };

const pagesPerPruningStep = 500;
const leastBytesToCompact = 64 * 1024;

/** The versions on disk: how they are added, undone and pruned. */
export class History {
  readonly pages: PrefixDb;
  private readonly orphans: PrefixDb;
  private readonly versions: PrefixDb;
  private freedBytes = 0;

  private constructor(
    readonly database: Database,
    private readonly ballast: Ballast,
  ) {
    this.pages = new PrefixDb(database, "n");
    this.orphans = new PrefixDb(database, "o");
    this.versions = new PrefixDb(database, "v");
  }

  static async open(directory: string): Promise<History> {
    const history = new History(
      await openDatabase(directory, tuning),
      new Ballast(join(directory, "ballast")),
    );
    await history.ballast.grow(await history.pages.size());
    return history;
  }

  async close(): Promise<void> {
    await Promise.all([this.ballast.close(), this.database.close()]);
  }

  /** The earliest and the latest version; both 0 when there is none. */
  async span(): Promise<number[]> {
    const ends = await Promise.all([this.versions.first(), this.versions.first({ reverse: true })]);
    return ends.map((entry) => (entry ? versionOfKey(entry[0]) : 0));
  }

  roots(version: number): Roots {
    const record = this.versions.get(versionKey(version));
    if (!record) throw new HostFault(`the state is damaged: version ${version} is missing`);
    return decodeRoots(record);
  }

  async addPages(batch: Batch, pages: StagedVersion["pages"]): Promise<void> {
    let bytes = 0;
    for (const [key, page] of pages) {
      batch.put(this.pages, key, page);
      bytes += page.length;
    }
    await this.ballast.grow(bytes);
  }

  add(
    batch: Batch,
    { version, roots, pages, orphans }: Omit<StagedVersion, "hash" | "changes">,
  ): Promise<void> {
    for (const [index, list] of orphans.entries()) batch.put(this.orphans, numberedKey(version, index), list);
    batch.put(this.versions, versionKey(version), encodeRoots(roots));
    return this.addPages(batch, pages);
  }

  /** Later versions only ever add records, so undoing them is deleting those. */
  async removeAfter(batch: Batch, version: number): Promise<void> {
    for (const part of [this.pages, this.orphans, this.versions]) {
      for await (const [key] of part.iterate({ start: versionKey(version + 1) })) batch.delete(part, key);
    }
  }

  /** Frees what only versions below `earliest` need. What is left on stopping goes the next time. */
  async removeBefore(earliest: number, shouldStop: () => boolean): Promise<void> {
    await this.versions.clear({ end: versionKey(earliest) });
    const range = { start: "", end: versionKey(earliest + 1) };
    for (let more = true; more; ) {
      if (shouldStop()) return;
      const last = await this.removeOrphans(range);
      more = last !== undefined;
      range.start = `${last}\0`;
    }
    // Compaction rewrites what stays, so it waits until it would free a fair share of that.
    if (this.freedBytes < leastBytesToCompact) return;
    const pruned = { end: range.end };
    if (this.freedBytes < (await this.pages.size(pruned)) / 4) return;
    this.freedBytes = 0;
    for (const part of [this.pages, this.orphans, this.versions])
      if (!shouldStop()) await part.compact(pruned);
  }

  /** One atomic step. Gives the key of the last list that it dealt with. */
  private async removeOrphans(range: { start: Binary; end: Binary }): Promise<Binary | undefined> {
    const batch = new Batch(this.database);
    const slotsByPage = new Map<Binary, number>();
    let last: Binary | undefined;
    for await (const [key, list] of this.orphans.iterate({ ...range, limit: pagesPerPruningStep })) {
      gatherOrphans(list, slotsByPage);
      batch.delete(this.orphans, key);
      last = key;
      if (slotsByPage.size >= pagesPerPruningStep) break;
    }
    for (const [key, slots] of slotsByPage) {
      const page = this.pages.get(key);
      if (!page) throw new HostFault("the state is damaged: a page that is due for pruning is missing");
      const rest = withoutSlots(page, slots);
      if (rest.length > 0) batch.put(this.pages, key, rest);
      else batch.delete(this.pages, key);
      this.freedBytes += page.length - rest.length;
    }
    await batch.write();
    return last;
  }
}
