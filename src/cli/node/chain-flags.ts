// The flags that `dev` and `testnet` share, so that a script can run either.
import { homedir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { parseDuration } from "../../encoding/time-text.ts";
import { UserError } from "../../encoding/user-error.ts";
import { blockTimeOverrides, type Overrides } from "../../node/settings.ts";
import { environmentFlag, type Flags } from "../flags.ts";

/** `folder` is the default home, inside the user's. */
export function addChainFlags(command: Command, folder: string, chainId: string): Command {
  return command
    .addOption(
      environmentFlag("--home <directory>", "where the chain is kept").default(
        join(homedir(), folder),
        `~/${folder}`,
      ),
    )
    .option("--block-time <duration>", "make a block at this interval")
    .option("--chain-id <id>", `a new chain's id (default: ${chainId})`)
    .option("--prefix <prefix>", "a new chain's address prefix (default: xrn:)")
    .option("--denom <denom>", "a new chain's denom (default: uxrn)");
}

export const addRunFlags = (command: Command): Command =>
  command
    .option("--temp", "use a throw-away home and free ports")
    .option("--json", "print the endpoints and accounts as one line of JSON");

/** The home to keep the chain in, or none for `--temp`. */
export function keptHome(command: Command, flags: Flags): string | undefined {
  if (!flags.temp) return flags.home;
  if (command.getOptionValueSource("home") !== "cli") return undefined;
  throw new UserError("--temp throws the chain away and --home keeps it: give one of them");
}

export function blockTime(text: string | undefined): Overrides {
  if (text === undefined) return {};
  const duration = parseDuration(text);
  if (duration === undefined)
    throw new UserError(`--block-time: "${text}" is not a duration such as 500ms or 5s`);
  return duration > 0n ? blockTimeOverrides(text) : {};
}
