// A home that CometBFT shares with the application. See specs/node/validators.md.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../encoding/user-error.ts";
import { blockStorePath } from "../engine/storage/block-store.ts";
import { type Home, writeFileAtomically } from "./home.ts";

export const hasCometBftBlocks = (home: Home): boolean => existsSync(join(home.data, "blockstore.db"));

/** Neither engine can read the other's blocks, and each would sign heights that the other has signed. */
export function requireSameEngine(home: Home, isCometBft: boolean): void {
  if (isCometBft && existsSync(blockStorePath(home.data))) {
    throw new UserError(
      `the embedded producer made the chain in ${home.directory}; to move it to CometBFT, "export" it and give that file to "init --genesis" or "testnet init --genesis"`,
    );
  }
  if (!isCometBft && hasCometBftBlocks(home)) {
    throw new UserError(`CometBFT runs the chain in ${home.directory}; start it with --abci`);
  }
}

/** CometBFT does not start without the record of what its key has signed. Once it has run, that is its own. */
export function prepareSigningRecord(home: Home): void {
  const path = join(home.data, "priv_validator_state.json");
  if (existsSync(path) || hasCometBftBlocks(home)) return;
  writeFileAtomically(path, `${JSON.stringify({ height: "0", round: 0, step: 0 })}\n`);
}
