import { type Binary, textToBinary, toBinary } from "../../encoding/binary.ts";
import type { SnapshotItem, SnapshotLeaf } from "../../generated/weft/store/v1/snapshot_pb.ts";
import { draftInner, draftLeaf, type TreeNode, unload } from "../iavl/node.ts";
import { isLow, PageWriter } from "../iavl/pages.ts";
import type { Roots } from "../roots.ts";
import { snapshotLimits } from "./format.ts";

export type Item = SnapshotItem["item"];

/** No balanced tree that fits on a disk is this tall. */
const mostSubtrees = 80;

function demand(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new RangeError(problem);
}

/** Rebuilds trees from a snapshot's items, holding only one path of each in memory. */
export class TreeBuilder {
  private readonly writer: PageWriter;
  private readonly roots = new Map<string, TreeNode>();
  private readonly subtrees: { node: TreeNode; lowestKey: Binary }[] = [];
  private store = "";
  private lastKey: Binary = "";

  constructor(private readonly version: number) {
    this.writer = new PageWriter(version, unload);
  }

  add(item: Item): void {
    if (item.case === "store") this.startStore(item.value);
    else if (item.case === "leaf") this.addLeaf(item.value);
    else {
      demand(item.case === "innerVersion", "an item is empty");
      this.join(item.value);
    }
  }

  /** The pages made since the last call. */
  takePages(): Map<Binary, Uint8Array> {
    this.writer.finishPages();
    const pages = new Map(this.writer.pages);
    this.writer.pages.clear();
    return pages;
  }

  finish(): Roots {
    this.finishStore();
    return this.roots;
  }

  private startStore(name: string): void {
    this.finishStore();
    demand(Buffer.byteLength(name) <= snapshotLimits.storeNameBytes, "a store's name is too long");
    demand(textToBinary(name) > textToBinary(this.store), "its stores are out of order");
    demand(this.roots.size < snapshotLimits.stores, "it has too many stores");
    this.store = name;
    this.lastKey = "";
  }

  private finishStore(): void {
    if (this.store === "") return;
    const whole = this.subtrees.pop();
    demand(whole && this.subtrees.length === 0, "a store is not one tree");
    this.writer.save(whole.node);
    this.roots.set(this.store, whole.node);
  }

  private addLeaf(leaf: SnapshotLeaf): void {
    const key = toBinary(leaf.key);
    demand(this.store !== "", "a leaf comes before any store");
    demand(key > this.lastKey, "its keys are out of order");
    demand(this.subtrees.length < mostSubtrees, "a tree is too deep");
    this.lastKey = key;
    this.push(draftLeaf(key, toBinary(leaf.value), this.nodeVersion(leaf.version)), key);
  }

  private join(version: bigint): void {
    const right = this.subtrees.pop();
    const left = this.subtrees.pop();
    demand(left && right, "an inner node lacks a child");
    demand(Math.abs(left.node.height - right.node.height) <= 1, "a tree is not balanced");
    this.push(draftInner(right.lowestKey, left.node, right.node, this.nodeVersion(version)), left.lowestKey);
  }

  private push(node: TreeNode, lowestKey: Binary): void {
    // A low subtree waits until it is whole, to be saved in one page.
    if (!isLow(node)) this.writer.save(node);
    this.subtrees.push({ node, lowestKey });
  }

  private nodeVersion(version: bigint): number {
    demand(version > 0 && version <= this.version, "a node's version is out of range");
    return Number(version);
  }
}
