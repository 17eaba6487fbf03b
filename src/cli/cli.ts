import type { Command } from "commander";
import type { ChainDefinition } from "../app/module.ts";
import { messageOf } from "../encoding/user-error.ts";
import { topCommands } from "./command-table.ts";
import type { CommandTree } from "./command-tree.ts";
import { runProgram } from "./program.ts";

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

/** Runs the whole program, as `weft` does, for any chain. A failure sets the process's exit code. */
export function runCli(
  chain: ChainDefinition,
  argv: readonly string[] = process.argv.slice(2),
  { commands = {} }: CliOptions = {},
): Promise<void> {
  return runProgram(chain, argv, {
    names: Object.keys(commands).filter((path) => !path.includes(" ") && !isTopCommand(path)),
    load: async (path) => [
      ...(await loadBuiltIn(path)),
      ...(Object.hasOwn(commands, path) ? [commands[path]] : []),
    ],
  });
}
