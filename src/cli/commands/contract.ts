import { type Command, Option } from "commander";
import { defaultPrefix } from "../../chain/development.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { collect } from "../arguments.ts";
import { addLimitFlags } from "../oracle/limits.ts";
import { printSimulation } from "../oracle/simulate.ts";
import { readSoundMachine } from "../oracle/sound-machine.ts";
import { printLine } from "../output.ts";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function define(command: Command): void {
  command
    .command("check <file>")
    .description("Find unreachable states, bad queries and non-determinism in a state machine in Turtle")
    .action(async (file) => {
      const states = [...(await readSoundMachine(file)).machine.states.values()];
      const transitions = states.flatMap((state) => state.transitions);
      printLine(
        `${file} is sound: ${counted(states.length, "state")}, ${counted(transitions.length, "transition")}`,
      );
    });

  addLimitFlags(command.command("simulate <file>"))
    .description("Step a state machine against local data, and print what it would do")
    .option("--memory <file>", "the first memory, in Turtle")
    .option("--data <file>", "RDF that stands for the ledger (may be repeated)", collect)
    .option("--input <file>", "a claim to send as input (may be repeated)", collect)
    .option("--sender <address>", "who sends the inputs", encodeBech32(defaultPrefix, new Uint8Array(20)))
    .option("--time <time>", "when it starts, such as 2030-01-31T12:00:00Z (default: now)")
    .option("--steps <count>", "the most steps to take", "20")
    .addOption(new Option("-o, --output <format>", "how to print").choices(["text", "json"]))
    .action(printSimulation);
}
