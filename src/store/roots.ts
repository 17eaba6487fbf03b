import { sha256 } from "../crypto/hashes.ts";
import { binaryToText, fromBinary, textToBinary, toBinary } from "../encoding/binary.ts";
import { ByteReader, ByteWriter } from "./iavl/bytes.ts";
import { readStub, type TreeNode, writeStub } from "./iavl/node.ts";

/** One version's trees by store name. An empty store has none, and no part in the app hash. */
export type Roots = ReadonlyMap<string, TreeNode>;

export const byName = <Value>(entries: Iterable<readonly [string, Value]>): (readonly [string, Value])[] =>
  [...entries].sort(([left], [right]) => (textToBinary(left) < textToBinary(right) ? -1 : 1));

export function encodeRoots(roots: Roots): Uint8Array {
  const writer = new ByteWriter();
  for (const [name, root] of byName(roots)) {
    writer.sized(textToBinary(name));
    writeStub(writer, root);
  }
  return writer.take();
}

export function decodeRoots(bytes: Uint8Array): Roots {
  const roots = new Map<string, TreeNode>();
  const reader = new ByteReader(bytes);
  while (!reader.done) roots.set(binaryToText(reader.sized()), readStub(reader));
  return roots;
}

/** The leaves of the Merkle tree over the stores, before their prefix byte. */
export function storeLeaves(roots: Roots): Uint8Array[] {
  const writer = new ByteWriter();
  return byName(roots).map(([name, root]) => {
    writer.sized(textToBinary(name));
    writer.sized(toBinary(sha256(fromBinary(root.hash))));
    return writer.take();
  });
}

export const splitPoint = (count: number): number => 2 ** (31 - Math.clz32(count - 1));

export function merkleRoot(leaves: readonly Uint8Array[]): Uint8Array {
  if (leaves.length === 0) return sha256("");
  if (leaves.length === 1) return sha256(Buffer.concat([Uint8Array.of(0), leaves[0]]));
  const split = splitPoint(leaves.length);
  const halves = [merkleRoot(leaves.slice(0, split)), merkleRoot(leaves.slice(split))];
  return sha256(Buffer.concat([Uint8Array.of(1), ...halves]));
}

export const appHashOf = (roots: Roots): Uint8Array => merkleRoot(storeLeaves(roots));
