import { create, toBinary } from "@bufbuild/protobuf";
import { sha256 } from "../../crypto/hashes.ts";
import { type Snapshot, SnapshotSchema } from "../../generated/tendermint/abci/types_pb.ts";
import { SnapshotMetadataSchema } from "../../generated/weft/store/v1/snapshot_pb.ts";

export const snapshotFormat = 1;

export const snapshotLimits = {
  /** Under the 16,000,000 bytes that CometBFT carries. */
  chunkBytes: 15 * 2 ** 20,
  chunks: 100_000,
  stores: 1000,
  storeNameBytes: 256,
} as const;

export function describeSnapshot(version: number, chunkHashes: Uint8Array[], appHash: Uint8Array): Snapshot {
  const metadata = toBinary(SnapshotMetadataSchema, create(SnapshotMetadataSchema, { chunkHashes, appHash }));
  return create(SnapshotSchema, {
    height: BigInt(version),
    format: snapshotFormat,
    chunks: chunkHashes.length,
    hash: sha256(metadata),
    metadata,
  });
}
