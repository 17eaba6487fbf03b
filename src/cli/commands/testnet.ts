import type { Command } from "commander";
import { UserError } from "../../encoding/user-error.ts";
import { Home } from "../../node/home.ts";
import { loggerFor } from "../../node/open-application.ts";
import {
  checkOverrides,
  configureHomes,
  createHomes,
  defaultValidators,
  describeHomes,
  homesOf,
  mostValidators,
  type TestnetOptions,
  testnetChainId,
} from "../../node/testnet/homes.ts";
import { startTestnet, type Testnet } from "../../node/testnet/testnet.ts";
import { refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import type { Flags } from "../flags.ts";
import { announceAsJson, announceAsText } from "../node/announce.ts";
import { addChainFlags, addRunFlags, blockTime, keptHome } from "../node/chain-flags.ts";
import { runInForeground } from "../node/foreground.ts";
import { addSettingFlags } from "../node/setting-flags.ts";
import { printLine } from "../output.ts";

function parseValidators(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const count = /^\d+$/.test(text) ? Number(text) : 0;
  return count >= 1 && count <= mostValidators
    ? count
    : refuse("--validators", `1 to ${mostValidators}`, text);
}

/** Adds what `init` and `start` both take. The result reads those flags. */
function addTestnetFlags(command: Command, { chain }: Cli): (flags: Flags) => TestnetOptions {
  addChainFlags(command, `.${chain.name}-testnet`, testnetChainId)
    .option("--validators <count>", `a new testnet's size (default: ${defaultValidators})`)
    .option("--genesis <file>", "make a new testnet go on from an exported genesis");
  const overridesOf = addSettingFlags(command, chain);
  return (flags) => {
    const { chainId, prefix, denom, genesis } = flags;
    if (genesis && (prefix ?? denom) !== undefined)
      throw new UserError("--genesis brings its own prefix and denom");
    const pause = flags.blockTime === undefined ? {} : { "consensus.timeout_commit": "0s" };
    return {
      ...{ chain, chainId, prefix, denom, genesis },
      validators: parseValidators(flags.validators),
      freePorts: flags.freePorts || flags.temp,
      overrides: { ...pause, ...blockTime(flags.blockTime), ...overridesOf({ ...flags, freePorts: false }) },
    };
  };
}

function announce(testnet: Testnet, asJson: boolean): void {
  const { nodes, home } = testnet;
  const first = { ...testnet, ...nodes[0], home };
  if (asJson) announceAsJson(first, { nodes });
  else announceAsText(first, Object.fromEntries(nodes.map(({ rpc }, index) => [`node${index}`, rpc])));
}

export function define(command: Command, cli: Cli): void {
  const init = command.command("init").description("Write the homes of several validators");
  const initOptions = addTestnetFlags(init, cli);
  init.option("--json", "print one line of JSON, as it does anyway").action(async (flags: Flags) => {
    const options = initOptions(flags);
    const root = new Home(flags.home);
    checkOverrides(options);
    if (homesOf(root).length > 0)
      throw new UserError(`${root.directory} has a testnet already; use another home`);
    await createHomes(root, options);
    const files = describeHomes(cli.chain, root);
    await configureHomes(root, files, options);
    const { chainId, prefix, denom, homes } = files;
    const nodes = homes.map(({ directory }) => ({ home: directory }));
    printLine(JSON.stringify({ chain_id: chainId, prefix, denom, home: root.directory, nodes }));
  });

  const start = command
    .command("start")
    .description("Run them under CometBFT, writing their homes if need be");
  addRunFlags(start).option("--cometbft <file>", "the CometBFT program (default: cometbft, from the PATH)");
  const startOptions = addTestnetFlags(start, cli);
  start.action((flags: Flags) => {
    const logger = loggerFor({ config: { log_level: "warn", log_format: "plain" } });
    const options = {
      ...startOptions(flags),
      home: keptHome(start, flags),
      cometbft: flags.cometbft,
      logger,
    };
    return runInForeground(
      () => startTestnet(options),
      (testnet) => announce(testnet, flags.json),
    );
  });
}
