import { sha256 } from "../crypto/hashes.ts";
import { merkleRoot } from "../crypto/merkle.ts";
import { binaryToText, fromBinary, textToBinary, toBinary } from "../encoding/binary.ts";
import { ByteReader, ByteWriter } from "../encoding/byte-streams.ts";
import { type ReadNode, readStub, type TreeNode, writeStub } from "./iavl/node.ts";

/** One version's trees by store name. An empty store has none, and no part in the app hash. */
export type Roots = ReadonlyMap<string, TreeNode>;

export interface Trees {
  readonly roots: Roots;
  readonly read: ReadNode;
}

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

export const appHashOf = (roots: Roots): Uint8Array => merkleRoot(storeLeaves(roots));
