import type { Command, Option } from "commander";

/** Flags with a value that may stand before the command they belong to, as they may with wasmd. */
const movable = /^(--(home|node|chain-id|keyring-backend|keyring-dir|output|from|height)|-o)(=.*)?$/s;

export const findSubcommand = (parent: Command, name: string): Command | undefined =>
  parent.commands.find((command) => command.name() === name || command.aliases().includes(name));

export const findOption = (command: Command, flag: string): Option | undefined =>
  command.options.find(({ long, short }) => flag === long || flag === short);

const pathOf = (command: Command): string =>
  (command.parent ? `${pathOf(command.parent)} ` : "") + command.name();

/** Rewrites the spellings that Go's flags allow and commander does not: `--yes=true` and `-o=json`. */
function respell(command: Command, word: string): string[] {
  const [, flag, value] = /^(-[^=]+)=(.*)$/s.exec(word) ?? [];
  const option = flag && findOption(command, flag);
  if (!option) return [word];
  if (option.required) return [flag, value];
  if (option.isBoolean() && /^(true|false)$/.test(value)) return value === "true" ? [flag] : [];
  return [word];
}

/** Commands that are filled in only when the arguments lead to them, which keeps a run short. */
export class CommandTree {
  readonly root: Command;
  readonly #deferred = new Map<Command, (() => void | Promise<void>)[]>();

  constructor(root: Command) {
    this.root = root;
  }

  defer(command: Command, fill: () => void | Promise<void>): void {
    this.#deferred.set(command, [...(this.#deferred.get(command) ?? []), fill]);
  }

  /** Follows the words to their command. Returns it, and the words in the order that commander needs. */
  async resolve(words: readonly string[]): Promise<{ command: Command; argv: string[] }> {
    let command = this.root;
    const path: string[] = [];
    const moved: string[] = [];
    const rest = [...words];
    while (rest.length > 0 && command.commands.length > 0) {
      const next = findSubcommand(command, rest[0]);
      if (next) {
        path.push(...rest.splice(0, 1));
        command = next;
        for (const fill of this.#deferred.get(next) ?? []) await fill();
        this.#deferred.delete(next);
      } else if (movable.test(rest[0])) moved.push(...rest.splice(0, rest[0].includes("=") ? 1 : 2));
      else if (rest[0] === "help") rest.splice(0, rest.length, ...rest.slice(1), "--help");
      else break;
    }
    // Without its command, a moved flag would be reported instead of the word that is wrong.
    const flags = command.commands.length > 0 && command.options.length === 0 ? [] : moved;
    return { command, argv: [...path, ...[...flags, ...rest].flatMap((word) => respell(command, word))] };
  }

  async run(words: readonly string[]): Promise<void> {
    const { command, argv } = await this.resolve(words);
    command.showHelpAfterError(`usage: ${pathOf(command)} ${command.usage()}`);
    await this.root.parseAsync(argv, { from: "user" });
  }
}
