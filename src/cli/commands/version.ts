import type { Command } from "commander";
import { version } from "../../encoding/version.ts";
import { printLine } from "../output.ts";

export function define(command: Command): void {
  command.action(() => printLine(version));
}
