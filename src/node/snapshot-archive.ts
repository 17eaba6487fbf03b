// A snapshot as one file: a mark, its description and its chunks, each in a frame. See specs/node/validators.md.
import { createReadStream, createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { FrameReader, joinFrames } from "../abci/frames.ts";
import { equalBytes, toUtf8 } from "../encoding/binary.ts";
import { unreadable } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";
import { type Snapshot, SnapshotSchema } from "../generated/tendermint/abci/types_pb.ts";
import type { SnapshotFolder } from "../store/snapshots/folder.ts";
import { snapshotLimits } from "../store/snapshots/format.ts";

const mark = toUtf8("weft snapshot");

export async function writeArchive(folder: SnapshotFolder, snapshot: Snapshot, path: string): Promise<void> {
  async function* content(): AsyncGenerator<Uint8Array> {
    yield joinFrames([mark, toBinary(SnapshotSchema, snapshot)]);
    for await (const chunk of folder.chunks(snapshot)) yield joinFrames([chunk]);
  }
  const unfinished = `${path}.new`;
  try {
    await pipeline(content, createWriteStream(unfinished));
    await rename(unfinished, path);
  } finally {
    await rm(unfinished, { force: true });
  }
}

async function* framesOf(path: string): AsyncGenerator<Uint8Array> {
  const reader = new FrameReader(snapshotLimits.chunkBytes);
  try {
    for await (const bytes of createReadStream(path)) yield* reader.read(bytes);
  } catch (error) {
    throw unreadable(path, error);
  }
}

function describe(first?: Uint8Array, second?: Uint8Array): Snapshot | undefined {
  try {
    return first && second && equalBytes(first, mark) ? fromBinary(SnapshotSchema, second) : undefined;
  } catch {
    return undefined;
  }
}

/** Adds an archive's snapshot to the folder. */
export async function readArchive(folder: SnapshotFolder, path: string): Promise<Snapshot> {
  const frames = framesOf(path);
  try {
    const snapshot = describe((await frames.next()).value, (await frames.next()).value);
    if (!snapshot) throw new UserError(`${path} is not a snapshot that "snapshots dump" wrote`);
    await folder.add(snapshot, frames);
    return snapshot;
  } finally {
    await frames.return(undefined);
  }
}
