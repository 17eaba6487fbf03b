import type { Command } from "commander";
import { type Coins, coinsFromWire } from "../../encoding/coins.ts";
import { isJsonObject } from "../../encoding/json-text.ts";
import { readJsonFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { readGenesis } from "../../engine/genesis.ts";
import { checkGenesis } from "../../node/check-genesis.ts";
import { Home } from "../../node/home.ts";
import { parseCoinsArgument, parseIntegerArgument } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";
import { addAccounts, type NewAccount } from "../genesis/accounts.ts";
import { addGenesisCommand } from "../genesis/genesis-session.ts";
import { printLine } from "../output.ts";

const bulkExample = '[{"address": "xrn:1...", "coins": [{"denom": "uxrn", "amount": "100"}]}]';

/** Coins as text, or as the list that JSON has. */
function readCoins(value: unknown, name: string): Coins {
  const text = Array.isArray(value)
    ? value.map((coin) => `${coin?.amount}${coin?.denom}`).join(",")
    : String(value ?? "");
  return coinsFromWire(parseCoinsArgument(text, name));
}

export async function define(command: Command, cli: Cli): Promise<void> {
  addGenesisCommand(
    command,
    cli,
    "add-genesis-account <address> <coins>",
    "Fund an account",
    async (session, [text, coins], flags) => {
      const account = {
        address: await session.address(text, "address"),
        coins: readCoins(coins, "coins"),
        vesting: readCoins(flags.vestingAmount, "--vesting-amount"),
        vestingStart: parseIntegerArgument(flags.vestingStartTime, "--vesting-start-time"),
        vestingEnd: parseIntegerArgument(flags.vestingEndTime, "--vesting-end-time"),
      };
      addAccounts(session, [account], flags.append);
    },
  )
    .alias("add-account")
    .option("--append", "add to the coins of an account that is there")
    .option("--vesting-amount <coins>", "the part of the coins that is locked")
    .option(
      "--vesting-start-time <seconds>",
      "when it starts to unlock; without this, all unlocks at the end",
      "0",
    )
    .option("--vesting-end-time <seconds>", "when all is unlocked, in seconds since 1970", "0");

  addGenesisCommand(
    command,
    cli,
    "bulk-add-genesis-account <file>",
    "Fund the accounts in a JSON file",
    async (session, [path], flags) => {
      const entries = readJsonFile(path);
      if (!Array.isArray(entries) || !entries.every(isJsonObject))
        throw new UserError(`${path}: expected JSON such as ${bulkExample}`);
      const accounts: NewAccount[] = [];
      for (const [index, entry] of entries.entries()) {
        const name = `${path}: [${index}]`;
        accounts.push({
          address: await session.address(String(entry.address ?? ""), `${name}.address`),
          coins: readCoins(entry.coins, `${name}.coins`),
          vesting: readCoins(entry.vesting_amt, `${name}.vesting_amt`),
          vestingStart: parseIntegerArgument(String(entry.vesting_start ?? 0), `${name}.vesting_start`),
          vestingEnd: parseIntegerArgument(String(entry.vesting_end ?? 0), `${name}.vesting_end`),
        });
      }
      addAccounts(session, accounts, flags.append);
    },
  )
    .option("--append", "add to the coins of accounts that are there")
    .addHelpText(
      "after",
      `\nThe file:\n  ${bulkExample}\nAn entry may also have vesting_amt, vesting_start and vesting_end.`,
    );

  addHomeFlag(command.command("validate [file]"))
    .alias("validate-genesis")
    .description("Check a genesis file, by default the home's, as a node would")
    .action((file: string | undefined, flags: Flags) => {
      const path = file ?? new Home(homeOf(flags)).genesis;
      checkGenesis(cli.chain, readGenesis(path));
      printLine(`${path} is a valid genesis file`);
    });

  await cli.defineByHand("genesis consortium", command);
}
