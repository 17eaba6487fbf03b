import { inflateSync } from "node:zlib";
import { fromBinary } from "@bufbuild/protobuf";
import { sha256 } from "../../crypto/hashes.ts";
import { equalBytes } from "../../encoding/binary.ts";
import { ByteReader } from "../../encoding/byte-streams.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import type { Snapshot } from "../../generated/tendermint/abci/types_pb.ts";
import {
  SnapshotItemSchema,
  type SnapshotMetadata,
  SnapshotMetadataSchema,
} from "../../generated/weft/store/v1/snapshot_pb.ts";
import { SnapshotRefused } from "../errors.ts";
import { versionLimit } from "../iavl/pages.ts";
import type { RootStore } from "../root-store.ts";
import { appHashOf, type Roots } from "../roots.ts";
import { TreeBuilder } from "./builder.ts";
import { snapshotFormat, snapshotLimits } from "./format.ts";

const refusal = (problem: string): SnapshotRefused =>
  new SnapshotRefused("snapshot", `the snapshot is not valid: ${problem}`);

/** Fills an empty store from chunks that may come from anyone. Beginning another abandons this one. */
export class SnapshotRestore {
  private builder: TreeBuilder | undefined;
  private applied = 0;

  private constructor(
    private readonly store: RootStore,
    private readonly version: number,
    private readonly metadata: SnapshotMetadata,
  ) {
    this.builder = new TreeBuilder(version);
  }

  /** Without a trusted app hash, such as a light client gives, the snapshot's own is taken. */
  static async begin(
    store: RootStore,
    snapshot: Snapshot,
    trustedAppHash?: Uint8Array,
  ): Promise<SnapshotRestore> {
    if (store.version > 0) {
      throw new UserError(`a snapshot needs an empty state, but this one is at height ${store.version}`);
    }
    const metadata = readMetadata(snapshot);
    if (trustedAppHash && !equalBytes(trustedAppHash, metadata.appHash)) {
      throw refusal("its app hash is not the trusted one");
    }
    await store.discardRestore();
    return new SnapshotRestore(store, Number(snapshot.height), metadata);
  }

  /** The index of the chunk that is due. */
  get nextChunk(): number {
    return this.applied;
  }

  /** True after the last chunk, when the store is at the snapshot's height. */
  async apply(index: number, chunk: Uint8Array): Promise<boolean> {
    const { builder } = this;
    const { chunkHashes, appHash } = this.metadata;
    if (!builder) throw new SnapshotRefused("snapshot", "the restore has ended");
    if (index !== this.applied) {
      throw new SnapshotRefused("chunk", `chunk ${index} came when chunk ${this.applied} was due`);
    }
    if (chunk.length > snapshotLimits.chunkBytes || !equalBytes(sha256(chunk), chunkHashes[index])) {
      throw new SnapshotRefused("chunk", `chunk ${index} is corrupt: it does not match its hash`);
    }

    // A failure from here on leaves the builder half way through a chunk, which ends the restore.
    this.builder = undefined;
    let roots: Roots | undefined;
    try {
      addItems(builder, inflateSync(chunk, { maxOutputLength: snapshotLimits.chunkBytes }));
      if (index === chunkHashes.length - 1) roots = builder.finish();
    } catch (error) {
      throw refusal(`in chunk ${index}, ${messageOf(error)}`);
    }
    if (roots && !equalBytes(appHashOf(roots), appHash))
      throw refusal("its state does not give its app hash");
    await this.store.restore(this.version, builder.takePages(), roots);
    this.applied++;
    if (!roots) this.builder = builder;
    return roots !== undefined;
  }
}

function addItems(builder: TreeBuilder, items: Uint8Array): void {
  const reader = new ByteReader(items);
  while (!reader.done) {
    const length = reader.varint();
    const start = reader.offset;
    reader.offset += length;
    if (!(reader.offset <= items.length)) throw new RangeError("an item is cut short");
    builder.add(fromBinary(SnapshotItemSchema, items.subarray(start, reader.offset)).item);
  }
}

export function readMetadata({ format, height, chunks, hash, metadata }: Snapshot): SnapshotMetadata {
  if (format !== snapshotFormat) {
    throw new SnapshotRefused("format", `the snapshot has format ${format}; only ${snapshotFormat} is known`);
  }
  if (height < 1 || height >= versionLimit) throw refusal(`its height is ${height}`);
  if (chunks < 1 || chunks > snapshotLimits.chunks) {
    throw refusal(`it has ${chunks} chunks, not 1 to ${snapshotLimits.chunks}`);
  }
  // Each hash, the app hash too, takes a tag, a length and 32 bytes.
  if (metadata.length !== 34 * (chunks + 1)) throw refusal("its metadata has the wrong length");
  if (!equalBytes(sha256(metadata), hash)) throw refusal("its metadata does not match its hash");
  let decoded: SnapshotMetadata;
  try {
    decoded = fromBinary(SnapshotMetadataSchema, metadata);
  } catch {
    throw refusal("its metadata cannot be read");
  }
  if (decoded.chunkHashes.length !== chunks) throw refusal("it does not have one hash for each chunk");
  return decoded;
}
