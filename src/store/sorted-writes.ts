import type { Binary } from "../encoding/binary.ts";
import type { Range } from "./types.ts";

/**
 * A branch's writes in key order: an AA tree that is copied, never changed, so an open iterator keeps
 * the writes that it began with. A null value is a deletion.
 */
export interface SortedWrites {
  readonly key: Binary;
  readonly value: Uint8Array | null;
  level: number;
  left: SortedWrites | undefined;
  right: SortedWrites | undefined;
}

export function withWrite(
  tree: SortedWrites | undefined,
  key: Binary,
  value: Uint8Array | null,
): SortedWrites {
  if (!tree) return { key, value, level: 1, left: undefined, right: undefined };
  const { level, left, right } = tree;
  if (key === tree.key) return { key, value, level, left, right };
  const copy = { key: tree.key, value: tree.value, level, left, right };
  if (key < tree.key) copy.left = withWrite(left, key, value);
  else copy.right = withWrite(right, key, value);
  return split(skew(copy));
}

// Both rotations touch only nodes on the path just copied, so they may work in place.
function skew(node: SortedWrites): SortedWrites {
  const { left } = node;
  if (left?.level !== node.level) return node;
  node.left = left.right;
  left.right = node;
  return left;
}

function split(node: SortedWrites): SortedWrites {
  const { right } = node;
  if (right?.right?.level !== node.level) return node;
  node.right = right.left;
  right.left = node;
  right.level++;
  return right;
}

export function* writesIn(tree: SortedWrites, { start, end, reverse }: Range): Iterator<SortedWrites> {
  const path: SortedWrites[] = [];
  let node: SortedWrites | undefined = tree;
  for (;;) {
    while (node) {
      if (start !== undefined && node.key < start) node = node.right;
      else if (end !== undefined && node.key >= end) node = node.left;
      else {
        path.push(node);
        node = reverse ? node.right : node.left;
      }
    }
    const next = path.pop();
    if (!next) return;
    yield next;
    node = reverse ? next.left : next.right;
  }
}
