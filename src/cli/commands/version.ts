import type { Command } from "commander";
import { version } from "../../../package.json";
import { printLine } from "../output.ts";

export function define(command: Command): void {
  command.action(() => printLine(version));
}
