import type { JsonValue } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { genesisToJson } from "../../engine/genesis.ts";
import { exportChain } from "../../node/export.ts";
import { withStoppedNode } from "../../node/stopped-node.ts";
import { parseIntegerArgument } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";
import { printDocument } from "../output.ts";

export function define(command: Command, { chain }: Cli): void {
  addHomeFlag(command)
    .option("--height <height>", "export the state after this block (default: the latest)")
    .option("--output-document <file>", "write to this file instead of printing")
    .action(async (flags: Flags) => {
      const height = [undefined, "-1"].includes(flags.height)
        ? 0n
        : parseIntegerArgument(flags.height, "--height");
      const genesis = await withStoppedNode(chain, homeOf(flags), (application) =>
        exportChain(application, height),
      );
      printDocument(genesisToJson(genesis) as JsonValue, flags.outputDocument, 2);
    });
}
