import type { Command } from "commander";
import { toUpperHex } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { rollBack } from "../../engine/rollback.ts";
import { withStoppedNode } from "../../node/stopped-node.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";
import { printLine } from "../output.ts";

export function define(command: Command, { chain }: Cli): void {
  addHomeFlag(command).action((flags: Flags) =>
    withStoppedNode(chain, homeOf(flags), async (application, home) => {
      const { store } = application;
      const height = store.version - 1;
      if (height < Math.max(1, store.earliestVersion)) {
        throw new UserError(`the node is at height ${store.version}, and has no earlier state to go back to`);
      }
      await rollBack(home.data, height, () => application.rollback(height));
      printLine(`Rolled back state to height ${height} and hash ${toUpperHex(store.hash)}`);
    }),
  );
}
