import { existsSync } from "node:fs";
import { UserError } from "../encoding/user-error.ts";
import { BlockStore, blockStorePath } from "./storage/block-store.ts";
import { truncate } from "./storage/removal.ts";

/**
 * Takes a stopped node back to a height. The state goes first: after a crash in between, the next start
 * replays the blocks that are still stored. A home that CometBFT runs has no blocks here, and only its state goes back.
 */
export async function rollBack(
  directory: string,
  height: number,
  rollBackState: () => Promise<void>,
): Promise<void> {
  if (!existsSync(blockStorePath(directory))) return rollBackState();
  const store = await BlockStore.open(directory, { indexed: false, keepsResults: true });
  try {
    const block = store.block(height);
    if (store.tip && !block) {
      throw new UserError(
        `block ${height} is not stored: the stored blocks are ${store.lowest("blocks")} to ${store.height}`,
      );
    }
    await rollBackState();
    if (block) await truncate(store, block);
  } finally {
    await store.database.close();
  }
}
