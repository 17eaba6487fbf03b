import { Command, CommanderError } from "commander";
import type { ChainDefinition } from "../app/module.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import type { Cli, DefineCommand } from "./cli.ts";
import { topCommands } from "./command-table.ts";
import { CommandTree } from "./command-tree.ts";

/** Where the hand-written commands come from. */
export interface Definitions {
  /** Top-level commands beside the built-in ones. */
  readonly names?: readonly string[];
  load(path: string): Promise<readonly DefineCommand[]>;
}

function createProgram(chain: ChainDefinition, { names = [], load }: Definitions): CommandTree {
  const program = new Command(chain.name).description("A Cosmos-compatible ledger").exitOverride();
  const tree = new CommandTree(program);
  const cli: Cli = {
    chain,
    tree,
    async defineByHand(path, command) {
      for (const define of await load(path)) await define(command, cli);
    },
  };
  for (const [name, summary, alias] of topCommands) {
    program
      .command(name)
      .description(summary)
      .aliases(alias ? [alias] : []);
  }
  for (const name of names) program.command(name);
  for (const command of program.commands)
    tree.defer(command, () => cli.defineByHand(command.name(), command));
  return tree;
}

/** A failed system call names its cause and its file, and needs no stack either. */
const isExplained = (error: unknown): boolean =>
  error instanceof UserError || (error instanceof Error && "syscall" in error);

/** Runs the command that `argv` names. A failure sets the process's exit code. */
export async function runProgram(
  chain: ChainDefinition,
  argv: readonly string[],
  definitions: Definitions,
): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    await createProgram(chain, definitions).run(argv[0] === "--version" ? ["version"] : argv);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode;
    else {
      const text = isExplained(error) ? messageOf(error) : ((error as Error).stack ?? error);
      process.stderr.write(`error: ${text}\n`);
      process.exitCode = 1;
    }
  }
}
