import type { Binary } from "../../encoding/binary.ts";
import { BoundedCache } from "../bounded-cache.ts";
import type { PrefixDb } from "../prefix-db.ts";
import { HostFault } from "../types.ts";
import { isInner, isStub, type ReadNode, readContent, stubOf, type TreeNode, unload } from "./node.ts";
import { findInPage, isLow, pageKey } from "./pages.ts";

/** The memory of a loaded node, with its strings and its share of stubs. */
const weightOf = (node: TreeNode): number => 340 + node.key.length + node.value.length;

/** Reads nodes from disk, and keeps the loaded part of the latest trees within a budget of bytes. */
export class NodeStore {
  /** The pages of the staged version. */
  staged: ReadonlyMap<Binary, Uint8Array> | undefined;
  private readonly lowPages: BoundedCache<Uint8Array>;
  private readonly highPages: BoundedCache<Uint8Array>;
  private weight = 0;

  constructor(
    private readonly pages: PrefixDb,
    private readonly budget: number,
  ) {
    this.lowPages = new BoundedCache(budget / 64);
    this.highPages = new BoundedCache(budget);
  }

  /** Fills a stub in, so that it stays in memory with its tree. */
  readonly load: ReadNode = (node) => {
    if (isStub(node)) this.remember(this.fill(node));
    return node;
  };

  /** Reads a stub's content into a copy, which leaves its tree as small as it was. */
  readonly peek: ReadNode = (node) => (isStub(node) ? this.fill(stubOf(node)) : node);

  readonly remember = (node: TreeNode): void => {
    this.weight += weightOf(node);
  };

  forget(node: TreeNode): void {
    this.weight -= weightOf(node);
  }

  /** After a rollback, when places on disk will be used again. */
  reset(): void {
    this.lowPages.clear();
    this.highPages.clear();
    this.weight = 0;
  }

  get overBudget(): boolean {
    return this.weight > this.budget;
  }

  /**
   * Unloads the nodes written longest ago. A parent is never older than its children, so the tops of
   * the trees and the paths to busy keys stay. The trees must have no drafts.
   */
  trim(roots: readonly TreeNode[]): void {
    const weights = new Map<number, number>();
    const weigh = (node: TreeNode): void => {
      if (isStub(node)) return;
      weights.set(node.home, (weights.get(node.home) ?? 0) + weightOf(node));
      if (!isInner(node)) return;
      weigh(node.left);
      weigh(node.right);
    };
    roots.forEach(weigh);

    let oldestKept = Infinity;
    this.weight = 0;
    for (const [home, weight] of [...weights].sort(([left], [right]) => right - left)) {
      if (5 * (this.weight + weight) > 3 * this.budget) break;
      this.weight += weight;
      oldestKept = home;
    }

    const cut = (node: TreeNode): void => {
      if (node.home < oldestKept) unload(node);
      else if (isInner(node)) {
        cut(node.left);
        cut(node.right);
      }
    };
    roots.forEach(cut);
  }

  private fill(stub: TreeNode): TreeNode {
    const page = this.page(pageKey(stub.home, stub.nonce), isLow(stub) ? this.lowPages : this.highPages);
    const reader = page && findInPage(page, stub.nonce);
    if (!reader) throw new HostFault(`the state is damaged: node ${stub.home}/${stub.nonce} is missing`);
    readContent(reader, stub);
    return stub;
  }

  private page(key: Binary, cache: BoundedCache<Uint8Array>): Uint8Array | undefined {
    const known = cache.get(key) ?? this.staged?.get(key);
    if (known) return known;
    const page = this.pages.get(key);
    if (page) cache.set(key, page);
    return page;
  }
}
