import { homedir } from "node:os";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { parseDuration } from "../../encoding/time-text.ts";
import { UserError } from "../../encoding/user-error.ts";
import { startDevelopmentNode } from "../../node/development-node.ts";
import { blockTimeOverrides, freePorts, type Overrides } from "../../node/settings.ts";
import type { Cli } from "../cli.ts";
import { addControlCommands } from "../dev/controls.ts";
import { environmentFlag, type Flags } from "../flags.ts";
import { announceAsJson, announceAsText } from "../node/announce.ts";
import { runInForeground } from "../node/foreground.ts";
import { addSettingFlags } from "../node/setting-flags.ts";

function blockTime(text: string | undefined): Overrides {
  if (text === undefined) return {};
  const duration = parseDuration(text);
  if (duration === undefined)
    throw new UserError(`--block-time: "${text}" is not a duration such as 500ms or 5s`);
  return duration > 0n ? blockTimeOverrides(text) : {};
}

export function define(command: Command, cli: Cli): void {
  const { chain } = cli;
  addControlCommands(command, cli);
  const folder = `.${chain.name}-dev`;
  command
    .addOption(
      environmentFlag("--home <directory>", "where the chain is kept").default(
        join(homedir(), folder),
        `~/${folder}`,
      ),
    )
    .addOption(new Option("--temp", "use a throw-away home and free ports"))
    .option("--json", "print the endpoints and accounts as one line of JSON")
    .option("--block-time <duration>", "make a block at this interval, not as transactions arrive")
    .option("--chain-id <id>", "a new chain's id (default: weft-dev)")
    .option("--prefix <prefix>", "a new chain's address prefix (default: xrn:)")
    .option("--denom <denom>", "a new chain's denom (default: uxrn)");
  const overridesOf = addSettingFlags(command, chain);
  command.action(async (flags: Flags) => {
    if (flags.temp && command.getOptionValueSource("home") === "cli") {
      throw new UserError("--temp throws the chain away and --home keeps it: give one of them");
    }
    const { chainId, prefix, denom } = flags;
    const overrides = {
      ...(flags.temp ? freePorts : {}),
      ...blockTime(flags.blockTime),
      ...overridesOf(flags),
    };
    const home = flags.temp ? undefined : flags.home;
    await runInForeground(
      () => startDevelopmentNode({ chain, home, chainId, prefix, denom, overrides }),
      (node) =>
        flags.json ? announceAsJson(node, { faucet: node.rpc }) : announceAsText(node, { Faucet: node.rpc }),
    );
  });
}
