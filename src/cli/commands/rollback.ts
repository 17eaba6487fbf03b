import type { Command } from "commander";
import { toUpperHex } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { rollBack } from "../../engine/rollback.ts";
import { hasCometBftBlocks } from "../../node/cometbft-home.ts";
import { withStoppedNode } from "../../node/stopped-node.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";
import { printLine } from "../output.ts";

export function define(command: Command, { chain }: Cli): void {
  addHomeFlag(command).action((flags: Flags) =>
    withStoppedNode(chain, homeOf(flags), async (application, home) => {
      const { store } = application;
      if (store.version === 0) throw new UserError("the chain has no block to undo");
      if (store.version === store.earliestVersion) {
        throw new UserError(`block ${store.version} cannot be undone: the lowest height is ${store.version}`);
      }
      const height = store.version - 1;
      await rollBack(home.data, height, () => application.rollback(height));
      printLine(`Rolled back state to height ${height} and hash ${toUpperHex(store.hash)}`);
      if (hasCometBftBlocks(home)) {
        printLine(
          `CometBFT runs block ${height + 1} again when it starts. If it has recorded a wrong result, run "cometbft rollback" first.`,
        );
      }
    }),
  );
}
