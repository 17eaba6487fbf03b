import type { Command } from "commander";

/** `get` prints JSON unless `--output` says otherwise. */
export function define(command: Command): void {
  command.hook("preAction", (_, chosen) => {
    if (chosen.name() === "get") chosen.opts().output ??= "json";
  });
}
