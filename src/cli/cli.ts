import { Command, CommanderError } from "commander";
import type { ChainDefinition } from "../app/module.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { topCommands } from "./command-table.ts";
import { CommandTree } from "./command-tree.ts";

export interface Cli {
  readonly chain: ChainDefinition;
  readonly tree: CommandTree;
  /** Adds the hand-written commands of a path such as `tx wasm`, if it has any. */
  defineByHand(path: string, command: Command): Promise<void>;
}

export type DefineCommand = (command: Command, cli: Cli) => void | Promise<void>;

export interface CliOptions {
  /** A chain's own hand-written commands, by a path such as `tx blog` or a new top-level name. */
  readonly commands?: Readonly<Record<string, DefineCommand>>;
}

const isTopCommand = (path: string): boolean => topCommands.some(([name]) => name === path);

/** `tx wasm` is defined by commands/tx-wasm.ts. The bundler gathers that whole folder. */
async function loadBuiltIn(path: string): Promise<DefineCommand[]> {
  try {
    return [(await import(`./commands/${path.replaceAll(" ", "-")}.ts`)).define];
  } catch (error) {
    const isAbsent = messageOf(error).startsWith("Module not found in bundle");
    if (isAbsent && !isTopCommand(path)) return [];
    throw error;
  }
}

function createProgram(chain: ChainDefinition, { commands = {} }: CliOptions): CommandTree {
  const program = new Command(chain.name).description("A Cosmos-compatible ledger").exitOverride();
  const tree = new CommandTree(program);
  const cli: Cli = {
    chain,
    tree,
    async defineByHand(path, command) {
      for (const define of await loadBuiltIn(path)) await define(command, cli);
      if (Object.hasOwn(commands, path)) await commands[path](command, cli);
    },
  };
  for (const [name, summary, alias] of topCommands) {
    program
      .command(name)
      .description(summary)
      .aliases(alias ? [alias] : []);
  }
  for (const path of Object.keys(commands)) {
    if (!path.includes(" ") && !isTopCommand(path)) program.command(path);
  }
  for (const command of program.commands)
    tree.defer(command, () => cli.defineByHand(command.name(), command));
  return tree;
}

/** A failed system call names its cause and its file, and needs no stack either. */
const isExplained = (error: unknown): boolean =>
  error instanceof UserError || (error instanceof Error && "syscall" in error);

/** Runs the whole program, as `weft` does, for any chain. A failure sets the process's exit code. */
export async function runCli(
  chain: ChainDefinition,
  argv: readonly string[] = process.argv.slice(2),
  options: CliOptions = {},
): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    await createProgram(chain, options).run(argv[0] === "--version" ? ["version"] : argv);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode;
    else {
      const text = isExplained(error) ? messageOf(error) : ((error as Error).stack ?? error);
      process.stderr.write(`error: ${text}\n`);
      process.exitCode = 1;
    }
  }
}
