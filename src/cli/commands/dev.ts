import type { Command } from "commander";
import { developmentChainId } from "../../chain/development.ts";
import { startDevelopmentNode } from "../../node/development-node.ts";
import { freePorts } from "../../node/settings.ts";
import type { Cli } from "../cli.ts";
import { addControlCommands } from "../dev/controls.ts";
import type { Flags } from "../flags.ts";
import { announceAsJson, announceAsText } from "../node/announce.ts";
import { addChainFlags, addRunFlags, blockTime, keptHome } from "../node/chain-flags.ts";
import { runInForeground } from "../node/foreground.ts";
import { addSettingFlags } from "../node/setting-flags.ts";
import { addOracleFlags, withOracles } from "../oracle/development.ts";

export function define(command: Command, cli: Cli): void {
  const { chain } = cli;
  addControlCommands(command, cli);
  addRunFlags(addChainFlags(command, `.${chain.name}-dev`, developmentChainId));
  addOracleFlags(command);
  const overridesOf = addSettingFlags(command, chain);
  command.action(async (flags: Flags) => {
    const { chainId, prefix, denom } = flags;
    const overrides = {
      ...(flags.temp ? freePorts : {}),
      ...blockTime(flags.blockTime),
      ...overridesOf(flags),
    };
    const home = keptHome(command, flags);
    await runInForeground(
      () =>
        withOracles(flags, () => startDevelopmentNode({ chain, home, chainId, prefix, denom, overrides })),
      (node) =>
        flags.json
          ? announceAsJson(node, { faucet: node.rpc, ...node.oracleFields })
          : announceAsText(node, { Faucet: node.rpc, ...node.oracleRows }),
    );
  });
}
