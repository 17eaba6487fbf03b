import { type DescMethod, type DescService, getOption } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { isMessageService } from "../../app/chain.ts";
import {
  command as commandOptions,
  module as moduleOptions,
} from "../../generated/weft/cli/v1/options_pb.ts";
import { assembled } from "../assembled.ts";
import type { Cli } from "../cli.ts";
import { findSubcommand } from "../command-tree.ts";
import { kebabCase } from "./request.ts";

/** Adds one rpc's command under `parent`. */
export type AddMethod = (parent: Command, name: string, summary: string, method: DescMethod) => Command;

const groupAt = (parent: Command, words: readonly string[]): Command =>
  words.reduce((outer, word) => findSubcommand(outer, word) ?? outer.command(word), parent);

function addMethods(parent: Command, service: DescService, add: AddMethod): void {
  for (const method of service.methods) {
    const { name, aliases, help, example, skip } = getOption(method, commandOptions);
    if (skip) continue;
    const words = (name || kebabCase(method.name)).split(" ");
    const last = words.pop() as string;
    const group = groupAt(parent, words);
    // A hand-written command of the same name stays.
    if (findSubcommand(group, last)) continue;
    const command = add(group, last, help || `Call ${service.typeName}.${method.name}`, method);
    command.aliases(aliases.filter((alias) => !findSubcommand(group, alias)));
    if (example) command.addHelpText("after", `\nExample:\n  ${last} ${example}`);
  }
}

/** Gives `tx` or `query` a command for each module, whose own commands are made when it is chosen. */
export function addModules(parent: Command, cli: Cli, add: AddMethod): void {
  const kind = parent.name();
  const started = new Set<Command>();
  for (const { definition, instance } of assembled(cli.chain).modules) {
    for (const { service } of instance.services ?? []) {
      if (isMessageService(service) !== (kind === "tx")) continue;
      const { name, aliases, help } = getOption(service, moduleOptions);
      const path = name || definition.name;
      const command = groupAt(parent, path.split(" ")).aliases(aliases);
      command.description(
        help || command.description() || `${kind === "tx" ? "Messages" : "Queries"} of the ${path} module`,
      );
      if (!started.has(command)) cli.tree.defer(command, () => cli.defineByHand(`${kind} ${path}`, command));
      started.add(command);
      cli.tree.defer(command, () => addMethods(command, service, add));
    }
  }
}
