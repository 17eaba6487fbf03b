import type { Binary } from "../../encoding/binary.ts";
import type { Range } from "../types.ts";
import { isInner, type ReadNode, type TreeNode } from "./node.ts";

export function findLeaf(root: TreeNode | undefined, key: Binary, read: ReadNode): TreeNode | undefined {
  if (!root) return undefined;
  let node = read(root);
  while (isInner(node)) node = read(key < node.key ? node.left : node.right);
  return node.key === key ? node : undefined;
}

/** A leaf is good only until the next use of its tree, which may unload it. */
export function* leavesIn(root: TreeNode | undefined, range: Range, read: ReadNode): Generator<TreeNode> {
  const { start, end, reverse } = range;
  const waiting = root ? [root] : [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const node = read(next);
    const beforeEnd = end === undefined || node.key < end;
    if (isInner(node)) {
      const afterStart = start === undefined || node.key > start;
      if (afterStart && reverse) waiting.push(node.left);
      if (beforeEnd) waiting.push(node.right);
      if (afterStart && !reverse) waiting.push(node.left);
    } else if (beforeEnd && (start === undefined || node.key >= start)) yield node;
  }
}
