import { homedir } from "node:os";
import { join } from "node:path";
import { type Command, Help, Option } from "commander";
import { collect } from "./arguments.ts";

/** A command's flags, under commander's camel-case names. */
// biome-ignore lint/suspicious/noExplicitAny: each command knows the types of the flags that it declared.
export type Flags = Readonly<Record<string, any>>;

function programName(command: Command): string {
  return command.parent ? programName(command.parent) : command.name();
}

/** A flag that the environment can give too, as WEFT_CHAIN_ID gives --chain-id. */
export function environmentFlag(flags: string, help: string): Option {
  const option = new Option(flags, help);
  return option.env(`WEFT_${option.name().replaceAll("-", "_").toUpperCase()}`);
}

/** A switch whose name starts with "no-", and which is not the negation of another. */
export function plainSwitch(flags: string, help: string): Option {
  return Object.assign(new Option(flags, help), { negate: false });
}

export function addHomeFlag(command: Command): Command {
  const name = `.${programName(command)}`;
  return command.addOption(
    environmentFlag("--home <directory>", "the home directory").default(join(homedir(), name), `~/${name}`),
  );
}

export const homeOf = (flags: Flags): string => flags.home;

/** What any command needs to find its node and its keys, and to print. */
export const addClientFlags = (command: Command): Command => asUsual(clientFlags(command));
export const addQueryFlags = (command: Command): Command => asUsual(queryFlags(command));
export const addTxFlags = (command: Command): Command => asUsual(txFlags(command));

/** Lists the flags so far after those that the command is about to get. */
function asUsual(command: Command): Command {
  for (const option of command.options) option.helpGroup("Usual flags:");
  return command.configureHelp({
    groupItems: (...items) => new Map([...new Help().groupItems(...items)].reverse()),
  });
}

function clientFlags(command: Command): Command {
  return addHomeFlag(command)
    .addOption(
      environmentFlag(
        "--node <address>",
        "the node's RPC (default: client.toml's, or tcp://127.0.0.1:26657)",
      ),
    )
    .addOption(environmentFlag("--chain-id <id>", "the chain's id (default: the node's)"))
    .addOption(
      environmentFlag("--address-prefix <prefix>", "the chain's bech32 prefix (default: the node's)"),
    )
    .addOption(
      environmentFlag("--keyring-backend <backend>", "file (encrypted, the default) or test (not encrypted)"),
    )
    .addOption(
      environmentFlag("--keyring-dir <directory>", "where the keyring is (default: the home directory)"),
    )
    .addOption(environmentFlag("-o, --output <format>", "text or json"));
}

function queryFlags(command: Command): Command {
  return clientFlags(command)
    .option("--height <height>", "read the state after this block (default: the latest)")
    .addOption(plainSwitch("--no-indent", "print JSON on one line"));
}

function txFlags(command: Command): Command {
  return clientFlags(command)
    .addOption(environmentFlag("--from <key>", "the name or address of the key that signs"))
    .option(
      "--co-signer <key>",
      "another signer, for a message that takes several (may be repeated)",
      collect,
    )
    .addOption(
      environmentFlag("--gas <limit>", 'the gas limit, or "auto" to simulate first (default: 200000)'),
    )
    .addOption(environmentFlag("--gas-adjustment <factor>", "multiplies the simulated gas (default: 1)"))
    .addOption(environmentFlag("--gas-prices <prices>", "sets the fee from the gas limit, such as 0.025uxrn"))
    .addOption(environmentFlag("--fees <coins>", "the fee, such as 5000uxrn"))
    .option("--fee-payer <address>", "who pays the fee, and so signs too")
    .option("--fee-granter <address>", "who has granted the fee")
    .option("--note <text>", "the transaction's memo")
    .option("--timeout-height <height>", "the last block that may hold the transaction")
    .option("--timeout-duration <duration>", "how long the transaction stays valid, such as 90s")
    .option("--unordered", "use the timeout as the nonce instead of a sequence; needs --timeout-duration")
    .option("--non-atomic", "let each message succeed or fail on its own")
    .addOption(new Option("--sign-mode <mode>", "what is signed").choices(["direct", "amino-json"]))
    .option("--generate-only", "print the unsigned transaction instead of sending it")
    .option("--dry-run", "simulate the transaction instead of sending it")
    .option("--offline", "ask no node; signing then needs --account-number and --sequence")
    .option("-a, --account-number <number>", "the signer's account number")
    .option("-s, --sequence <number>", "the signer's sequence")
    .addOption(
      environmentFlag(
        "-b, --broadcast-mode <mode>",
        "wait for the block, for the mempool's check, or not at all (default: block)",
      ).choices(["block", "sync", "async"]),
    )
    .option("-y, --yes", "send without asking");
}
