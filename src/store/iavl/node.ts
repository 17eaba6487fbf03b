import { hash } from "node:crypto";
import { type Binary, fromBinary } from "../../encoding/binary.ts";
import { type ByteReader, ByteWriter } from "../../encoding/byte-streams.ts";

/**
 * A node is in one of three states. A *draft* belongs to the version being built, has no hash and is
 * changed in place. Saving it makes it *loaded*, and its content final. A *stub* is a saved node of
 * which memory holds only what its parent needs: height, size, hash and place.
 */
export class TreeNode {
  /** 0 for a leaf. */
  height = 0;
  /** The number of leaves at or below it. */
  size = 1;
  hash: Binary = "";
  /** Its place on disk: the version whose pages hold it, and its number there. */
  home = 0;
  nonce = 0;
  /** The version that wrote it, which is hashed. It differs from `home` after a restore. 0 in a stub. */
  version = 0;
  /** A leaf's key, or the lowest key on an inner node's right. */
  key: Binary = "";
  value: Binary = "";
  left: TreeNode | undefined = undefined;
  right: TreeNode | undefined = undefined;
}

export type InnerNode = TreeNode & { left: TreeNode; right: TreeNode };

/** Gives a node's content, whatever its state. */
export type ReadNode = (node: TreeNode) => TreeNode;

export const isDraft = (node: TreeNode): boolean => node.home === 0;
export const isStub = (node: TreeNode): boolean => node.version === 0;
export const isInner = (node: TreeNode): node is InnerNode => node.left !== undefined;

export function draftLeaf(key: Binary, value: Binary, version: number): TreeNode {
  const node = new TreeNode();
  node.key = key;
  node.value = value;
  node.version = version;
  return node;
}

export function draftInner(key: Binary, left: TreeNode, right: TreeNode, version: number): InnerNode {
  const node = draftLeaf(key, "", version);
  node.left = left;
  node.right = right;
  return measure(node as InnerNode);
}

export function measure(node: InnerNode): InnerNode {
  node.height = Math.max(node.left.height, node.right.height) + 1;
  node.size = node.left.size + node.right.size;
  return node;
}

export function unload(node: TreeNode): void {
  node.version = 0;
  node.key = node.value = "";
  node.left = node.right = undefined;
}

export function stubOf(node: TreeNode): TreeNode {
  const stub = new TreeNode();
  stub.height = node.height;
  stub.size = node.size;
  stub.home = node.home;
  stub.nonce = node.nonce;
  stub.hash = node.hash;
  return stub;
}

export function writeStub(writer: ByteWriter, node: TreeNode): void {
  writer.byte(node.height);
  writer.varint(node.size);
  writer.varint(node.home);
  writer.varint(node.nonce);
  writer.binary(node.hash);
}

export function readStub(reader: ByteReader): TreeNode {
  const stub = new TreeNode();
  stub.height = reader.byte();
  stub.size = reader.varint();
  stub.home = reader.varint();
  stub.nonce = reader.varint();
  stub.hash = reader.binary(32);
  return stub;
}

export function writeContent(writer: ByteWriter, node: TreeNode): void {
  writer.varint(node.version);
  writer.sized(node.key);
  if (isInner(node)) {
    writeStub(writer, node.left);
    writeStub(writer, node.right);
  } else writer.sized(node.value);
}

export function readContent(reader: ByteReader, stub: TreeNode): void {
  stub.version = reader.varint();
  stub.key = reader.sized();
  if (stub.height > 0) {
    stub.left = readStub(reader);
    stub.right = readStub(reader);
  } else stub.value = reader.sized();
}

/** What every hashed node starts with. The numbers are zigzag varints, hence the doubling. */
export function writeHashHeader(writer: ByteWriter, node: TreeNode): void {
  writer.varint(2 * node.height);
  writer.varint(2 * node.size);
  writer.varint(2 * node.version);
}

const preimage = new ByteWriter();
/** Views of the preimage buffer by length, since making one costs a good part of a hash. */
let views: Uint8Array[] = [];
let viewed = preimage.buffer;

const digest = (bytes: Uint8Array): Binary => hash("sha256", bytes, "binary");

function digestPreimage(): Binary {
  const { buffer, length } = preimage;
  preimage.length = 0;
  if (length > 256) return digest(buffer.subarray(0, length));
  if (viewed !== buffer) [viewed, views] = [buffer, []];
  views[length] ??= buffer.subarray(0, length);
  return digest(views[length]);
}

/** The hash of a node whose children have theirs. */
export function hashNode(node: TreeNode): Binary {
  writeHashHeader(preimage, node);
  if (isInner(node)) {
    preimage.sized(node.left.hash);
    preimage.sized(node.right.hash);
  } else {
    preimage.sized(node.key);
    preimage.sized(digest(fromBinary(node.value)));
  }
  return digestPreimage();
}
