import { create } from "@bufbuild/protobuf";
import { equalBytes } from "../../encoding/binary.ts";
import { type Position, PositionSchema } from "../../generated/weft/index/v1/storage_pb.ts";
import type { RootStore } from "../../store/root-store.ts";
import { appHashOf } from "../../store/roots.ts";

export const positionAt = (height: number | bigint, appHash?: Uint8Array): Position =>
  create(PositionSchema, { height: BigInt(height), appHash });

/** Before the first block. */
export const origin = positionAt(0);

/** The position of an index that is incomplete, which no record follows. */
export const nowhere = positionAt(0, Uint8Array.of(0));

export const samePosition = (left: Position | undefined, right: Position | undefined): boolean =>
  left !== undefined && left.height === right?.height && equalBytes(left.appHash, right.appHash);

export const tipOf = ({ version, hash }: RootStore): Position =>
  version === 0 ? origin : positionAt(version, hash);

/** Undefined for a height whose state the store lacks. */
export function storedPosition(store: RootStore, height: number): Position | undefined {
  if (height === 0) return origin;
  if (height < store.earliestVersion || height > store.version) return undefined;
  return positionAt(height, appHashOf(store.trees(height).roots));
}

export const isOnChain = (store: RootStore, position: Position | undefined): boolean =>
  samePosition(position, position && storedPosition(store, Number(position.height)));
