import type { Command, OptionValues } from "commander";
import { QueryRefusal } from "../../client/connection.ts";
import { defaultGas } from "../../client/transaction.ts";

/** Applies to a command and those under it, unless they make a transaction without sending it. */
function whenSending(parent: Command, help: string, change: (flags: OptionValues) => void): Command {
  return parent
    .addHelpText("afterAll", `\nUnless it only generates a transaction, the command ${help}.`)
    .hook("preAction", (_, command) => {
      const flags = command.opts();
      if (flags.offline || flags.generateOnly) return;
      change(flags);
      // A record holds its block's time, whose encoding may be longer than the simulation's.
      flags.gasAdjustment ??= "1.1";
    });
}

/** For commands whose gas grows with a file, soon beyond the usual limit. */
export const estimateGasByDefault = (command: Command): Command =>
  whenSending(command, "defaults to --gas auto --gas-adjustment 1.1", (flags) => {
    flags.gas ??= "auto";
  });

/** For commands that usually fit the usual limit, but may carry any message or a long list. */
export const raiseGasByDefault = (command: Command): Command =>
  whenSending(command, "raises the default --gas to what a simulation needs", (flags) => {
    flags.raisesGas = flags.gas === undefined;
  });

/** The usual limit, or the estimate if that is more. */
export async function raisedGas(estimate: () => Promise<bigint>): Promise<bigint> {
  try {
    const gas = await estimate();
    if (gas > defaultGas) return gas;
  } catch (error) {
    // A failed simulation has no code, so the chain is left to refuse what it can within the usual limit.
    const used = error instanceof QueryRefusal && /gas used: '(\d+)'/.exec(error.message)?.[1];
    if (!used || BigInt(used) >= defaultGas) throw error;
  }
  return defaultGas;
}
