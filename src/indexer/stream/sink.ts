import type { Position } from "../../generated/weft/index/v1/storage_pb.ts";
import type { StateChange } from "../../store/types.ts";
import type { Area } from "../ledger.ts";

export type { Position };

/** How long one call to another program may take. */
export const callMilliseconds = 60_000;

export interface Block {
  readonly position: Position;
  /** A StreamedBlock. */
  readonly bytes: Uint8Array;
}

export interface Commit extends Block {
  readonly parent: Position;
  readonly changes: readonly StateChange[];
}

/** The state that a sink starts over from. */
export interface Restart {
  /** Its height is 0 before the first block. */
  readonly position: Position;
  /** Someone asked for it, so the sink should trust nothing that it holds. */
  readonly rebuilding: boolean;
  /** Aborts when the node stops. */
  readonly signal: AbortSignal;
  /** The areas' entries, in pages. */
  pages(areas: readonly Area[]): AsyncIterable<StateChange[]>;
  /** Adds to the steps that there are, and to those done. */
  report(more: { readonly total?: number; readonly done?: number }): void;
}

/** After any failure the stream opens a sink again, and so may give it a block twice. */
export interface Sink {
  readonly name: string;
  /** An index mirrors the state, and can be rebuilt. */
  readonly isIndex?: boolean;
  /** An index gives the position that it holds. `replace` lets it give up another chain's data. */
  open(replace: boolean): Promise<Position | undefined>;
  startOver(restart: Restart): Promise<void>;
  /** Comes before `commit`: at FinalizeBlock under stop-node-on-err, and otherwise just before. */
  finalize?(block: Block): Promise<void>;
  commit(commit: Commit): Promise<void>;
  /** Also ends any call that is under way. */
  close(): Promise<void>;
}
