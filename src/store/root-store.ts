import { type Binary, textToBinary } from "../encoding/binary.ts";
import { BoundedCache } from "./bounded-cache.ts";
import type { Branch } from "./branch.ts";
import { VersionUnavailable } from "./errors.ts";
import { History } from "./history.ts";
import { NodeStore } from "./iavl/node-store.ts";
import { versionLimit } from "./iavl/pages.ts";
import { Batch, PrefixDb } from "./prefix-db.ts";
import { type Proof, proveKey } from "./proofs.ts";
import { appHashOf, type Roots, type Trees } from "./roots.ts";
import { type StagedVersion, stageVersion } from "./staging.ts";
import type { MultiStore, StateChange, Store } from "./types.ts";
import { StoreView, type TreeSource, type ValueCache } from "./view.ts";

export interface RootStoreOptions {
  /** The most memory that tree nodes take, in bytes. It never changes a result. */
  readonly cacheSize?: number;
}

export interface Staged {
  readonly hash: Uint8Array;
  /** By store name and then by key. */
  changes(): readonly StateChange[];
}

/** Keeps a version, and all later ones, from being pruned. Its holder may move `version` at any time. */
export interface Hold {
  version: number;
  release(): void;
}

/** Adds side records to the batch of a commit or a rollback. */
export type SideWrites = (batch: Batch) => void;

interface Commit {
  readonly version: number;
  readonly roots: Roots;
  readonly hash: Uint8Array;
}

const defaultCacheSize = 160 * 2 ** 20;

/** Every version of every module's store, in one database. */
export class RootStore {
  private readonly nodes: NodeStore;
  private readonly values: ReadonlyMap<string, ValueCache>;
  private readonly latestView = this.view(() => this.last);
  private readonly holds = new Set<Hold>();
  /** The version that each rollback returned to, by which readers of undone versions are refused. */
  private readonly rollbacks: number[] = [];
  private last: Commit = { version: 0, roots: new Map(), hash: appHashOf(new Map()) };
  private earliest = 0;
  private staged: StagedVersion | undefined;
  private writing: Promise<void> | undefined;
  private pruning: Promise<unknown> = Promise.resolve();
  private closing = false;

  private constructor(
    private readonly history: History,
    storeNames: readonly string[],
    { cacheSize = defaultCacheSize }: RootStoreOptions,
  ) {
    this.nodes = new NodeStore(history.pages, cacheSize / 2);
    this.values = new Map(storeNames.map((name) => [name, new BoundedCache(cacheSize / 64)]));
  }

  static async open(
    directory: string,
    storeNames: readonly string[],
    options: RootStoreOptions = {},
  ): Promise<RootStore> {
    const history = await History.open(directory);
    const store = new RootStore(history, storeNames, options);
    const [earliest, latest] = await history.span();
    store.earliest = earliest;
    if (latest > 0) store.last = store.commitAt(latest);
    await store.discardRestore();
    return store;
  }

  /** The last committed version; 0 before the first. */
  get version(): number {
    return this.last.version;
  }

  get hash(): Uint8Array {
    return this.last.hash;
  }

  get earliestVersion(): number {
    return this.earliest;
  }

  /** Read-only, and always shows the last commit. */
  latest(): MultiStore {
    return this.latestView;
  }

  /** Read-only. It throws `VersionUnavailable`, as its reads do once the version is pruned or undone. */
  at(version: number): MultiStore {
    const check = this.checker(version);
    let past: Commit | undefined;
    check();
    return this.view(() => {
      check();
      if (version === this.version) return this.last;
      past ??= this.commitAt(version);
      return past;
    });
  }

  /** A key's value, or its absence, with the proof against that version's app hash. */
  prove(storeName: string, key: Binary, version: number): Proof {
    return proveKey(this.trees(version), storeName, key);
  }

  /** A version's nodes, for proofs and snapshots. */
  trees(version: number): Trees {
    const check = this.checker(version);
    check();
    const { roots } = version === this.version ? this.last : this.commitAt(version);
    const read: Trees["read"] = (node) => {
      check();
      return this.nodes.peek(node);
    };
    return { roots, read };
  }

  /** Writes part of a restore to an empty store. The roots come last, and make it the first version. */
  async restore(version: number, pages: StagedVersion["pages"], roots?: Roots): Promise<void> {
    if (this.version > 0) throw new Error("only an empty store can be restored");
    await this.write(async (batch) => {
      if (roots) await this.history.add(batch, { version, roots, pages, orphans: [] });
      else await this.history.addPages(batch, pages);
      await batch.write({ sync: true });
      if (!roots) return;
      this.last = this.commitAt(version);
      this.earliest = version;
      this.clearCaches();
    });
  }

  /** Drops the parts of a restore that was not finished. */
  async discardRestore(): Promise<void> {
    if (this.version === 0) await this.history.pages.clear();
  }

  /** Hashes the next version, made of a branch of the latest one. It replaces whatever was staged. */
  stage(branch: Branch, version: number): Staged {
    this.discardStaged();
    const follows = this.version === 0 ? version > 0 && version < versionLimit : version === this.version + 1;
    if (!follows) throw new RangeError(`version ${version} cannot follow version ${this.version}`);
    this.staged = stageVersion(this.nodes, this.last.roots, branch, version);
    const { hash, changes } = this.staged;
    return { hash, changes: () => changes };
  }

  discardStaged(): void {
    if (this.writing) throw new Error("the store is still writing a commit or a rollback");
    this.staged = this.nodes.staged = undefined;
  }

  /** Writes the staged version as one synced batch. Readers see it once the disk has it. */
  async commit(sideWrites?: SideWrites): Promise<void> {
    const { staged } = this;
    if (!staged) throw new Error("no version is staged");
    await this.write(async (batch) => {
      sideWrites?.(batch);
      await this.history.add(batch, staged);
      await batch.write({ sync: true });
      const { version, roots, hash, changes } = staged;
      this.last = { version, roots, hash };
      this.earliest ||= version;
      for (const { store, key, value } of changes) this.values.get(store)?.set(key, value ?? null);
      this.trim();
    });
  }

  /** Forgets every version after the given one, atomically. */
  async rollback(toVersion: number, sideWrites?: SideWrites): Promise<void> {
    this.checker(toVersion)();
    await this.write(async (batch) => {
      this.last = this.commitAt(toVersion);
      this.rollbacks.push(toVersion);
      this.clearCaches();
      await this.history.removeAfter(batch, toVersion);
      sideWrites?.(batch);
      await batch.write({ sync: true });
    });
  }

  /**
   * Gives up the versions below the given one at once, except for the latest and those held, and then
   * frees their disk in small steps, beside readers and commits.
   */
  prune(belowVersion: number): Promise<void> {
    const held = [...this.holds].map((hold) => hold.version);
    this.earliest = Math.max(this.earliest, Math.min(belowVersion, this.version, ...held));
    const done = this.pruning.then(async () => {
      if (!this.closing) await this.history.removeBefore(this.earliest, () => this.closing);
    });
    this.pruning = Promise.allSettled([done]);
    return done;
  }

  hold(version: number): Hold {
    const hold: Hold = { version, release: () => void this.holds.delete(hold) };
    this.holds.add(hold);
    return hold;
  }

  /** Records that are not hashed, versioned, pruned or rolled back, but can be written with a commit. */
  sideRecords(name: string): PrefixDb {
    return new PrefixDb(this.history.database, `x${textToBinary(name)}\0`);
  }

  /** Waits until no commit or rollback is being written. */
  async settled(): Promise<void> {
    while (this.writing) await Promise.allSettled([this.writing]);
  }

  async close(): Promise<void> {
    this.closing = true;
    await Promise.allSettled([this.writing, this.pruning]);
    await this.history.close();
  }

  private async write(work: (batch: Batch) => Promise<void>): Promise<void> {
    this.discardStaged();
    this.writing = work(new Batch(this.history.database));
    try {
      await this.writing;
    } finally {
      this.writing = undefined;
    }
  }

  private commitAt(version: number): Commit {
    const roots = this.history.roots(version);
    return { version, roots, hash: appHashOf(roots) };
  }

  private checker(version: number): () => void {
    let seen = this.rollbacks.length;
    return () => {
      while (seen < this.rollbacks.length && this.rollbacks[seen] >= version) seen++;
      const latest = this.rollbacks[seen] ?? this.version;
      if (version >= this.earliest && version <= latest && version > 0) return;
      throw new VersionUnavailable(version, this.earliest, latest);
    };
  }

  private clearCaches(): void {
    this.nodes.reset();
    for (const values of this.values.values()) values.clear();
  }

  private trim(): void {
    if (this.nodes.overBudget) this.nodes.trim([...this.last.roots.values()]);
  }

  private view(commit: () => Commit): MultiStore {
    const stores = new Map<string, Store>();
    const open = (name: string): Store => {
      const values = this.values.get(name);
      if (!values) throw new RangeError(`there is no store named ${name}`);
      const store = new StoreView(this.nodes, () => this.source(commit(), name, values));
      stores.set(name, store);
      return store;
    };
    return { store: (name) => stores.get(name) ?? open(name) };
  }

  private source(commit: Commit, name: string, values: ValueCache): TreeSource {
    this.trim();
    const check = this.checker(commit.version);
    return { root: commit.roots.get(name), values: commit === this.last ? values : undefined, check };
  }
}
