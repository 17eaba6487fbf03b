import type { Binary } from "../../encoding/binary.ts";
import { draftInner, draftLeaf, type InnerNode, isDraft, measure, type TreeNode } from "./node.ts";
import type { NodeStore } from "./node-store.ts";
import type { OrphanWriter } from "./pages.ts";
import { findLeaf } from "./search.ts";

const tilt = (node: InnerNode): number => node.left.height - node.right.height;

/**
 * Builds one version of trees from the last, whose nodes it leaves alone. Shapes and node versions are
 * hashed, so every rotation and every copy is one that cosmos/iavl makes too.
 */
export class TreeEditor {
  /** After a removal, the new lowest key of the subtree that lost its lowest. */
  private newLowestKey: Binary | undefined;

  constructor(
    private readonly nodes: NodeStore,
    private readonly orphans: OrphanWriter,
    private readonly version: number,
  ) {}

  set(root: TreeNode | undefined, key: Binary, value: Binary): TreeNode {
    const leaf = draftLeaf(key, value, this.version);
    return root ? this.insert(root, leaf) : leaf;
  }

  delete(root: TreeNode | undefined, key: Binary): TreeNode | undefined {
    return root && findLeaf(root, key, this.nodes.load) ? this.remove(root, key) : root;
  }

  private insert(node: TreeNode, leaf: TreeNode): TreeNode {
    if (node.height > 0) {
      const inner = this.edit(node);
      if (leaf.key < inner.key) inner.left = this.insert(inner.left, leaf);
      else inner.right = this.insert(inner.right, leaf);
      return this.balance(inner);
    }
    const { key } = this.nodes.load(node);
    if (leaf.key < key) return draftInner(key, leaf, node, this.version);
    if (leaf.key > key) return draftInner(leaf.key, node, leaf, this.version);
    this.drop(node);
    return leaf;
  }

  private remove(node: TreeNode, key: Binary): TreeNode | undefined {
    if (node.height === 0) {
      this.drop(node);
      this.newLowestKey = undefined;
      return undefined;
    }
    const inner = this.edit(node);
    if (key < inner.key) {
      const left = this.remove(inner.left, key);
      if (!left) {
        this.newLowestKey = inner.key;
        return inner.right;
      }
      inner.left = left;
    } else {
      const right = this.remove(inner.right, key);
      if (!right) return inner.left;
      inner.right = right;
      inner.key = this.newLowestKey ?? inner.key;
      this.newLowestKey = undefined;
    }
    return this.balance(inner);
  }

  private balance(node: InnerNode): InnerNode {
    if (tilt(node) > 1) {
      const left = this.edit(node.left);
      node.left = tilt(left) < 0 ? this.rotateLeft(left) : left;
      return this.rotateRight(node);
    }
    if (tilt(node) < -1) {
      const right = this.edit(node.right);
      node.right = tilt(right) > 0 ? this.rotateRight(right) : right;
      return this.rotateLeft(node);
    }
    return measure(node);
  }

  private rotateRight(node: InnerNode): InnerNode {
    const top = this.edit(node.left);
    node.left = top.right;
    top.right = measure(node);
    return measure(top);
  }

  private rotateLeft(node: InnerNode): InnerNode {
    const top = this.edit(node.right);
    node.right = top.left;
    top.left = measure(node);
    return measure(top);
  }

  /** The draft that takes an inner node's place. */
  private edit(node: TreeNode): InnerNode {
    if (isDraft(node)) return node as InnerNode;
    const { key, left, right } = this.nodes.load(node) as InnerNode;
    this.drop(node);
    return draftInner(key, left, right, this.version);
  }

  private drop(node: TreeNode): void {
    if (isDraft(node)) return;
    this.orphans.add(node);
    this.nodes.forget(node);
  }
}
