import { type Command, Option } from "commander";
import type { ChainDefinition } from "../../app/module.ts";
import { settingVariables } from "../../indexer/settings.ts";
import { leavesOf } from "../../node/config.ts";
import { defaultSettings, freePorts, type Overrides } from "../../node/settings.ts";
import type { Flags } from "../flags.ts";

const described: Readonly<Record<string, string>> = {
  "rpc.laddr": "where the RPC listens (default: tcp://127.0.0.1:26657)",
  "api.address": "where REST listens (default: tcp://127.0.0.1:1317)",
  "grpc.address": "where gRPC listens (default: 127.0.0.1:9090)",
  "minimum-gas-prices": "the lowest fee that this node takes, such as 0.025uxrn",
  pruning: "which past states to keep: default, nothing, everything or custom",
  index: "keep a SQL index: embedded, or a URL such as postgres://user@localhost/database",
  log_level: "debug, info, warn, error or disabled",
  log_format: "plain or json",
};

const fromEnvironment = (key: string): string | undefined =>
  (settingVariables[key] && process.env[settingVariables[key]]) || undefined;

/** Gives every key of config.toml and app.toml a flag of the same name. The result reads those flags. */
export function addSettingFlags(command: Command, chain: ChainDefinition): (flags: Flags) => Overrides {
  const { config, app } = defaultSettings(chain);
  const options = [...leavesOf(config), ...leavesOf(app)].map(([key, { table, name }]) => {
    const value = typeof table[name] === "boolean" ? "[true|false]" : "<value>";
    return [key, new Option(`--${key} ${value}`, described[key]).hideHelp(!described[key])] as const;
  });
  command.option("--free-ports", "listen on ports that the system picks");
  for (const [, option] of options) command.addOption(option);
  command.addHelpText(
    "after",
    "\nEvery other key of config.toml and app.toml is a flag too, such as --mempool.size 10000.",
  );
  return (flags) => ({
    ...(flags.freePorts ? freePorts : {}),
    ...Object.fromEntries(
      options
        .map(([key, option]) => [key, flags[option.attributeName()] ?? fromEnvironment(key)])
        .filter(([, value]) => value !== undefined),
    ),
  });
}
