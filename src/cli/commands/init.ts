import type { Command } from "commander";
import { UserError } from "../../encoding/user-error.ts";
import type { Genesis } from "../../engine/genesis.ts";
import { Home } from "../../node/home.ts";
import { continueGenesis, createGenesis, initializeHome } from "../../node/initialize.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";

function continueFrom(flags: Flags, key: Uint8Array): Genesis {
  const fixed = ["prefix", "denom", "defaultDenom", "authority"].some((name) => flags[name] !== undefined);
  if (fixed) throw new UserError("--genesis brings its own prefix, denom and authority");
  return continueGenesis(flags.genesis, flags.chainId, [key]);
}

export function define(command: Command, { chain }: Cli): void {
  addHomeFlag(command)
    .argument("[moniker]", "the node's name")
    .option("--chain-id <id>", `the chain's id (default: ${chain.name}-1)`)
    .option("--prefix <prefix>", "the address prefix (default: xrn:)")
    .option("--denom <denom>", "the chain's denom (default: uxrn)")
    .option("--default-denom <denom>", "the same, as wasmd spells it")
    .option("--authority <address>", "the first member of the consortium that governs the chain")
    .option("--genesis <file>", "go on from an exported genesis, with this node as its only validator")
    .option("-o, --overwrite", "replace the genesis of a chain that has not started")
    .action((moniker: string | undefined, flags: Flags) => {
      const home = new Home(homeOf(flags));
      home.check();
      if (home.hasData)
        throw new UserError(`${home.directory} holds a chain that has started; use another home`);
      if (home.hasChain && !flags.overwrite)
        throw new UserError(`${home.genesis} exists; --overwrite replaces it`);
      const newChain = {
        chainId: flags.chainId ?? `${chain.name}-1`,
        prefix: flags.prefix,
        denom: flags.denom ?? flags.defaultDenom,
        accounts: () => (flags.authority ? [flags.authority] : []),
      };
      const { chainId, prefix, denom } = initializeHome(chain, home, {
        settings: { moniker },
        genesis: (key) => (flags.genesis ? continueFrom(flags, key) : createGenesis(chain, newChain, [key])),
      });
      process.stdout.write(`${JSON.stringify({ chain_id: chainId, prefix, denom, home: home.directory })}\n`);
    });
}
