import type { RequestFinalizeBlock, ResponseFinalizeBlock } from "../generated/tendermint/abci/types_pb.ts";
import type { SideWrites } from "../store/root-store.ts";
import type { StateChange } from "../store/types.ts";

export interface FinalizedBlock {
  readonly request: RequestFinalizeBlock;
  readonly response: ResponseFinalizeBlock;
  readonly changes: readonly StateChange[];
}

/** Watches the application's blocks, whichever engine sends them. The engine waits for it; a throw stops the node. */
export interface BlockObserver {
  /** The block may yet be replaced by another, or never committed. */
  finalized?(block: FinalizedBlock): Promise<void>;
  /** Runs while the store still shows the state before the block, and may add to the commit's own write. */
  committing?(block: FinalizedBlock, ...batch: Parameters<SideWrites>): void;
  committed?(): Promise<void>;
  rolledBack?(height: number): void | Promise<void>;
  /** The engine must keep the blocks from this height on. */
  keepsFrom?(): number;
}
