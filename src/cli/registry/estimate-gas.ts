import type { Command } from "commander";

/** Makes a module's commands simulate by default: their gas grows with a file, soon beyond the usual limit. */
export function estimateGasByDefault(moduleCommand: Command): void {
  moduleCommand.addHelpText(
    "afterAll",
    "\nUnless it only generates a transaction, the command defaults to --gas auto --gas-adjustment 1.1.",
  );
  moduleCommand.hook("preAction", (_, command) => {
    const flags = command.opts();
    if (flags.offline || flags.generateOnly) return;
    flags.gas ??= "auto";
    // A record holds its block's time, whose encoding may be longer than the simulation's.
    flags.gasAdjustment ??= "1.1";
  });
}
