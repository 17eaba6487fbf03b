import { type Command, Option } from "commander";
import { transports } from "../../abci/methods.ts";
import { UserError } from "../../encoding/user-error.ts";
import { updateClientSettings } from "../../node/config.ts";
import { Home } from "../../node/home.ts";
import { startNode } from "../../node/node.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";
import { announceAsJson, announceAsText } from "../node/announce.ts";
import { runInForeground } from "../node/foreground.ts";
import { addSettingFlags } from "../node/setting-flags.ts";

export function define(command: Command, { chain }: Cli): void {
  addHomeFlag(command)
    .option("--json", "print the endpoints as one line of JSON")
    .option("--abci <address>", "serve the application alone, to CometBFT, such as on tcp://127.0.0.1:26658")
    .addOption(
      new Option("--transport <transport>", "the protocol of --abci (default: socket)").choices(transports),
    );
  const overridesOf = addSettingFlags(command, chain);
  command.action(async (flags: Flags) => {
    const home = new Home(homeOf(flags));
    if (flags.transport && flags.abci === undefined) throw new UserError("--transport needs --abci");
    const abci =
      flags.abci === undefined
        ? undefined
        : { address: flags.abci, transport: flags.transport ?? "socket", flag: "--abci" };
    // CometBFT's RPC has its own port, which is not ours to pick.
    const rpc = abci && { "rpc.laddr": overridesOf({ ...flags, freePorts: false })["rpc.laddr"] };
    await runInForeground(
      () => startNode({ chain, home, abci, overrides: { ...overridesOf(flags), ...rpc } }),
      (node) => {
        if (flags.freePorts) updateClientSettings(home, { node: node.rpc });
        if (flags.json) announceAsJson(node, { abci: node.abci });
        else announceAsText(node, { ABCI: node.abci });
      },
    );
  });
}
