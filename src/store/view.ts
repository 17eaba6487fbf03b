import { type Binary, fromBinary } from "../encoding/binary.ts";
import type { BoundedCache } from "./bounded-cache.ts";
import type { ReadNode, TreeNode } from "./iavl/node.ts";
import type { NodeStore } from "./iavl/node-store.ts";
import { findLeaf, leavesIn } from "./iavl/search.ts";
import type { Entry, Range, Store } from "./types.ts";

export type ValueCache = BoundedCache<Uint8Array | null>;

/** A committed tree, ready to be read. */
export interface TreeSource {
  readonly root: TreeNode | undefined;
  /** Only the latest version has one, and only it keeps the nodes that it reads. */
  readonly values?: ValueCache;
  /** Throws once the version has been pruned or rolled back. */
  check(): void;
}

/** How many nodes an iteration keeps in memory: enough for a short one, while a scan evicts nothing. */
const nodesKeptByIteration = 128;

/** One store at a committed version. */
export class StoreView implements Store {
  constructor(
    private readonly nodes: NodeStore,
    private readonly source: () => TreeSource,
  ) {}

  get(key: Binary): Uint8Array | undefined {
    const { root, values } = this.source();
    const cached = values?.get(key);
    if (cached !== undefined) return cached ?? undefined;
    const leaf = findLeaf(root, key, values ? this.nodes.load : this.nodes.peek);
    const value = leaf && fromBinary(leaf.value);
    values?.set(key, value ?? null);
    return value;
  }

  has(key: Binary): boolean {
    return this.get(key) !== undefined;
  }

  set(): never {
    throw new TypeError("committed state is read-only: write to a branch of it");
  }

  delete(): never {
    return this.set();
  }

  iterate(range: Range = {}): IterableIterator<Entry> {
    const { root, values, check } = this.source();
    let toKeep = values ? nodesKeptByIteration : 0;
    const read: ReadNode = (node) => {
      check();
      return toKeep-- > 0 ? this.nodes.load(node) : this.nodes.peek(node);
    };
    return entriesOf(leavesIn(root, range, read));
  }
}

function* entriesOf(leaves: Iterable<TreeNode>): IterableIterator<Entry> {
  for (const leaf of leaves) yield [leaf.key, fromBinary(leaf.value)];
}
