// The Merkle tree of RFC 6962, with which CometBFT hashes every list.
import { hash } from "node:crypto";
import { type Binary, fromBinary } from "../encoding/binary.ts";
import { sha256 } from "./hashes.ts";

// A block hashes four nodes a transaction, so nodes share one buffer and digests stay strings.
const scratch = Buffer.allocUnsafe(256);
const innerNode = scratch.subarray(0, 65);

function leafHash(item: Uint8Array): Binary {
  const size = item.length + 1;
  const node = size <= scratch.length ? scratch.subarray(0, size) : Buffer.allocUnsafe(size);
  node[0] = 0;
  node.set(item, 1);
  return hash("sha256", node, "binary");
}

/** Pairing from the left and carrying an odd node up builds the same tree as the RFC's splitting. */
function parents(level: readonly Binary[]): Binary[] {
  const above: Binary[] = [];
  for (let index = 0; index + 1 < level.length; index += 2) {
    innerNode[0] = 1;
    innerNode.write(level[index] + level[index + 1], 1, "latin1");
    above.push(hash("sha256", innerNode, "binary"));
  }
  if (level.length % 2 === 1) above.push(level[level.length - 1]);
  return above;
}

export function merkleRoot(items: readonly Uint8Array[]): Uint8Array {
  if (items.length === 0) return sha256("");
  let level = items.map(leafHash);
  while (level.length > 1) level = parents(level);
  return fromBinary(level[0]);
}

export interface MerklePath {
  readonly leafHash: Uint8Array;
  /** From the leaf up, each with the side on which it stands. */
  readonly siblings: readonly { readonly hash: Uint8Array; readonly left: boolean }[];
}

/** Hashes the tree once, and gives the path of any of its items. */
export function merklePaths(items: readonly Uint8Array[]): (index: number) => MerklePath {
  const levels = [items.map(leafHash)];
  while (levels[levels.length - 1].length > 1) levels.push(parents(levels[levels.length - 1]));
  return (index) => ({
    leafHash: fromBinary(levels[0][index]),
    siblings: levels.flatMap((level, depth) => {
      const sibling = (index >> depth) ^ 1;
      return sibling < level.length ? [{ hash: fromBinary(level[sibling]), left: sibling % 2 === 0 }] : [];
    }),
  });
}
