import type { Binary } from "../../encoding/binary.ts";
import { ByteReader, ByteWriter } from "../../encoding/byte-streams.ts";
import { hashNode, isDraft, isInner, type TreeNode, writeContent } from "./node.ts";

// A database call costs several times a hash, so nodes go to disk in pages.
const slotsPerPage = 32;
const pageBytes = 8192;

/**
 * Low and high nodes have separate pages. A low subtree fits in one, and the high pages are few enough
 * to cache, so finding a key in a large tree takes about one read of the disk.
 */
export const isLow = (node: TreeNode): boolean => node.height <= 4;

export const versionLimit = 2 ** 48;

/** Six big-endian bytes. */
export function versionKey(version: number): Binary {
  const high = Math.floor(version / 2 ** 32);
  return String.fromCharCode(high >>> 8, high & 0xff) + uint32Key(version);
}

export const versionOfKey = (key: Binary): number => Buffer.from(key, "latin1").readUIntBE(0, 6);

const uint32Key = (value: number): Binary =>
  String.fromCharCode(value >>> 24, (value >>> 16) & 0xff, (value >>> 8) & 0xff, value & 0xff);

/** The key of one of a version's numbered records. */
export const numberedKey = (version: number, index: number): Binary => versionKey(version) + uint32Key(index);

export const pageKey = (home: number, nonce: number): Binary =>
  numberedKey(home, Math.floor(nonce / slotsPerPage));

/** A reader at the content of a node, unless pruning has taken it out of the page. */
export function findInPage(page: Uint8Array, nonce: number): ByteReader | undefined {
  const reader = new ByteReader(page);
  while (!reader.done) {
    const slot = reader.byte();
    const length = reader.uint32();
    if (slot === nonce % slotsPerPage) return reader;
    reader.offset += length;
  }
  return undefined;
}

const remainder = new ByteWriter();

/** The page without the slots whose bits are set. */
export function withoutSlots(page: Uint8Array, slots: number): Uint8Array {
  const reader = new ByteReader(page);
  while (!reader.done) {
    const start = reader.offset;
    const slot = reader.byte();
    const length = reader.uint32();
    reader.offset += length;
    if ((slots & (1 << slot)) === 0) remainder.bytes(reader.buffer, start, reader.offset);
  }
  return remainder.take();
}

class OpenPage {
  readonly bytes = new ByteWriter();
  firstNonce = 0;
  count = 0;
}

const countDrafts = (node: TreeNode): number =>
  isDraft(node) ? 1 + (isInner(node) ? countDrafts(node.left) + countDrafts(node.right) : 0) : 0;

/** Hashes one version's new nodes and packs them into pages. */
export class PageWriter {
  /** Finished pages that are not on disk yet. */
  readonly pages = new Map<Binary, Uint8Array>();
  private readonly low = new OpenPage();
  private readonly high = new OpenPage();
  private pageCount = 0;

  constructor(
    private readonly home: number,
    private readonly onSave: (node: TreeNode) => void,
  ) {}

  /** Saves the drafts at and below a node. */
  save(node: TreeNode): void {
    if (!isDraft(node)) return;
    if (isInner(node) && !isLow(node)) {
      this.save(node.left);
      this.save(node.right);
      this.append(this.high, node);
    } else {
      if (this.low.count + countDrafts(node) > slotsPerPage) this.finish(this.low);
      this.saveLow(node);
    }
  }

  finishPages(): void {
    this.finish(this.low);
    this.finish(this.high);
  }

  private saveLow(node: TreeNode): void {
    if (!isDraft(node)) return;
    if (isInner(node)) {
      this.saveLow(node.left);
      this.saveLow(node.right);
    }
    this.append(this.low, node);
  }

  private append(page: OpenPage, node: TreeNode): void {
    const { bytes } = page;
    // A large value gets a page of its own, so that its neighbours are read without it.
    const overflows = bytes.length + node.key.length + node.value.length > pageBytes;
    if (overflows || page.count === slotsPerPage) this.finish(page);
    if (page.count === 0) page.firstNonce = slotsPerPage * this.pageCount++;
    node.hash = hashNode(node);
    node.home = this.home;
    node.nonce = page.firstNonce + page.count;
    bytes.byte(page.count++);
    bytes.reserve(4);
    bytes.length += 4;
    const start = bytes.length;
    writeContent(bytes, node);
    bytes.buffer.writeUInt32BE(bytes.length - start, start - 4);
    this.onSave(node);
  }

  private finish(page: OpenPage): void {
    if (page.count > 0) this.pages.set(pageKey(this.home, page.firstNonce), page.bytes.take());
    page.count = 0;
  }
}

const orphanListBytes = 8192;

/** Lists the nodes that a version no longer needs, in records small enough to prune in one step. */
export class OrphanWriter {
  private readonly lists: Uint8Array[] = [];
  private readonly list = new ByteWriter();

  add(node: TreeNode): void {
    this.list.varint(node.home);
    this.list.varint(node.nonce);
    if (this.list.length >= orphanListBytes) this.lists.push(this.list.take());
  }

  finish(): Uint8Array[] {
    if (this.list.length > 0) this.lists.push(this.list.take());
    return this.lists;
  }
}

/** Adds a list's nodes to the slots, one bit each, that are to leave each page. */
export function gatherOrphans(list: Uint8Array, slotsByPage: Map<Binary, number>): void {
  const reader = new ByteReader(list);
  while (!reader.done) {
    const home = reader.varint();
    const nonce = reader.varint();
    const key = pageKey(home, nonce);
    slotsByPage.set(key, (slotsByPage.get(key) ?? 0) | (1 << (nonce % slotsPerPage)));
  }
}
