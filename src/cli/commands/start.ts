import type { Command } from "commander";
import { updateClientSettings } from "../../node/config.ts";
import { Home } from "../../node/home.ts";
import { startNode } from "../../node/node.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";
import { announceAsJson, announceAsText } from "../node/announce.ts";
import { runInForeground } from "../node/foreground.ts";
import { addSettingFlags } from "../node/setting-flags.ts";

export function define(command: Command, { chain }: Cli): void {
  addHomeFlag(command).option("--json", "print the endpoints as one line of JSON");
  const overridesOf = addSettingFlags(command, chain);
  command.action(async (flags: Flags) => {
    const home = new Home(homeOf(flags));
    await runInForeground(
      () => startNode({ chain, home, overrides: overridesOf(flags) }),
      (node) => {
        if (flags.freePorts) updateClientSettings(home, { node: node.rpc });
        (flags.json ? announceAsJson : announceAsText)(node);
      },
    );
  });
}
