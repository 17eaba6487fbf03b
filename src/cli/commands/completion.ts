import { Argument, type Command } from "commander";
import type { Cli } from "../cli.ts";
import { printLine } from "../output.ts";

/** Each script hands the words before the cursor to `completion words`, and lets the shell filter the answer. */
const scripts: Record<string, (name: string, handler: string) => string> = {
  bash: (name, handler) => `${handler}() {
  local words
  words=$("$1" completion words -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
  COMPREPLY=($(compgen -W "$words" -- "\${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F ${handler} ${name}`,
  zsh: (name, handler) => `#compdef ${name}
${handler}() {
  compadd -- \${(f)"$("\${words[1]}" completion words -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"} || _files
}
if [[ $funcstack[1] == ${handler} ]]; then ${handler}; else compdef ${handler} ${name}; fi`,
  fish: (name) =>
    `complete -c ${name} -a '(${name} completion words -- (commandline -opc)[2..] (commandline -ct) 2>/dev/null)'`,
};

async function candidates(cli: Cli, words: readonly string[]): Promise<string[]> {
  const before = words.slice(0, -1);
  const { command } = await cli.tree.resolve(before);
  const help = command.createHelp();
  const pending = command.options.find(
    ({ long, short, required }) => required && [long, short].includes(before.at(-1) ?? "-"),
  );
  if (pending) return pending.argChoices ?? [];
  if (words.at(-1)?.startsWith("-")) return help.visibleOptions(command).flatMap(({ long }) => long ?? []);
  return help.visibleCommands(command).map((inner) => inner.name());
}

export function define(command: Command, cli: Cli): void {
  const { name } = cli.chain;
  for (const [shell, script] of Object.entries(scripts)) {
    const load =
      shell === "fish" ? `${name} completion fish | source` : `source <(${name} completion ${shell})`;
    command
      .command(shell)
      .description(`Load it with: ${load}`)
      .action(() => printLine(script(name, `_${name.replace(/\W/g, "_")}`)));
  }
  command
    .command("words", { hidden: true })
    .addArgument(new Argument("[words...]"))
    .action(async (words: string[]) => printLine((await candidates(cli, words)).join("\n")));
}
