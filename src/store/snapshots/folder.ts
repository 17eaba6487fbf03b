import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { sha256 } from "../../crypto/hashes.ts";
import { equalBytes } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { type Snapshot, SnapshotSchema } from "../../generated/tendermint/abci/types_pb.ts";
import { SnapshotRefused } from "../errors.ts";
import type { RootStore } from "../root-store.ts";
import { appHashOf } from "../roots.ts";
import { exportChunks } from "./export.ts";
import { describeSnapshot, snapshotFormat, snapshotLimits } from "./format.ts";
import { readMetadata, SnapshotRestore } from "./restore.ts";

const descriptionFile = "snapshot.pb";

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** The snapshots that a node keeps and serves. */
export class SnapshotFolder {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly directory: string) {}

  /** Exports a version, which is held against pruning meanwhile. Exports take turns. */
  async create(store: RootStore, version: number, signal?: AbortSignal): Promise<Snapshot> {
    const trees = store.trees(version);
    const hold = store.hold(version);
    const describe = (hashes: Uint8Array[]): Snapshot =>
      describeSnapshot(version, hashes, appHashOf(trees.roots));
    const created = this.queue
      .then(() => this.write("unfinished", exportChunks(trees), describe, signal))
      .finally(hold.release);
    this.queue = Promise.allSettled([created]);
    return created;
  }

  /** Adds a snapshot that was made elsewhere, if its chunks are the ones that it describes. */
  async add(snapshot: Snapshot, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const { chunkHashes } = readMetadata(snapshot);
    await this.write("arriving", chunks, (hashes) => {
      const index = chunkHashes.findIndex((hash, at) => !hashes[at] || !equalBytes(hash, hashes[at]));
      if (index >= 0) throw new SnapshotRefused("chunk", `chunk ${index} is corrupt or missing`);
      if (hashes.length > snapshot.chunks) throw new SnapshotRefused("chunk", "there are too many chunks");
      return snapshot;
    });
  }

  /** The chunks of a snapshot that is here, in order. */
  async *chunks({ height, format, chunks }: Snapshot): AsyncGenerator<Uint8Array> {
    for (let index = 0; index < chunks; index++) {
      const chunk = await this.loadChunk(height, format, index);
      if (!chunk) throw new SnapshotRefused("chunk", `chunk ${index} of the snapshot is missing`);
      yield chunk;
    }
  }

  async require(height: bigint, format: number = snapshotFormat): Promise<Snapshot> {
    const snapshot = await this.describe(this.path(height, format));
    if (snapshot) return snapshot;
    throw new UserError(
      `${this.directory} has no readable snapshot of height ${height} and format ${format}`,
    );
  }

  /** Newest first. A folder whose description is lost or damaged is not a snapshot. */
  async list(): Promise<Snapshot[]> {
    const snapshots: Snapshot[] = [];
    for (const name of (await readdir(this.directory).catch(unlessMissing)) ?? []) {
      const snapshot = /^\d+-\d+$/.test(name) ? await this.describe(join(this.directory, name)) : undefined;
      if (snapshot) snapshots.push(snapshot);
    }
    return snapshots.sort((left, right) => Number(right.height - left.height));
  }

  loadChunk(height: bigint, format: number, index: number): Promise<Uint8Array | undefined> {
    return readFile(join(this.path(height, format), String(index))).catch(unlessMissing);
  }

  delete(height: bigint, format: number = snapshotFormat): Promise<void> {
    return rm(this.path(height, format), { recursive: true, force: true });
  }

  /** Deletes all but the newest. */
  async keepRecent(count: number): Promise<void> {
    for (const { height, format } of (await this.list()).slice(count)) await this.delete(height, format);
  }

  /** Fills an empty store from the snapshot of a height. */
  async restore(store: RootStore, height: bigint, trustedAppHash?: Uint8Array): Promise<void> {
    const snapshot = await this.require(height);
    const restore = await SnapshotRestore.begin(store, snapshot, trustedAppHash);
    for await (const chunk of this.chunks(snapshot)) await restore.apply(restore.nextChunk, chunk);
  }

  private path(height: bigint, format: number): string {
    return join(this.directory, `${height}-${format}`);
  }

  private async describe(folder: string): Promise<Snapshot | undefined> {
    const bytes = await readFile(join(folder, descriptionFile)).catch(unlessMissing);
    try {
      const snapshot = bytes && fromBinary(SnapshotSchema, bytes);
      return snapshot && this.path(snapshot.height, snapshot.format) === folder ? snapshot : undefined;
    } catch {
      return undefined;
    }
  }

  /** Writes the chunks into a folder of a passing name, which gets its own once it is whole. */
  private async write(
    passingName: string,
    chunks: AsyncIterable<Uint8Array>,
    describe: (chunkHashes: Uint8Array[]) => Snapshot,
    signal?: AbortSignal,
  ): Promise<Snapshot> {
    const folder = join(this.directory, passingName);
    const clean = (): Promise<void> => rm(folder, { recursive: true, force: true });
    await clean();
    await mkdir(folder, { recursive: true });
    try {
      const chunkHashes: Uint8Array[] = [];
      for await (const chunk of chunks) {
        if (chunkHashes.length === snapshotLimits.chunks) {
          throw new UserError(`the state is too large for a snapshot of ${snapshotLimits.chunks} chunks`);
        }
        await writeFile(join(folder, String(chunkHashes.length)), chunk, { flush: true, signal });
        chunkHashes.push(sha256(chunk));
      }
      const snapshot = describe(chunkHashes);
      await writeFile(join(folder, descriptionFile), toBinary(SnapshotSchema, snapshot), { flush: true });
      await this.delete(snapshot.height);
      await rename(folder, this.path(snapshot.height, snapshot.format));
      return snapshot;
    } finally {
      await clean();
    }
  }
}
