import { createInterface } from "node:readline";
import { buffer } from "node:stream/consumers";
import { decodeText } from "../../encoding/text-file.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import { shown } from "../arguments.ts";
import { type Conversation, speak, verbs } from "./verbs.ts";

/** A line's verb and arguments, or nothing for a blank line or a comment. */
function wordsOf(line: string): string[] | undefined {
  const [first, ...words] = line.match(/".*?"(?=\s|$)|\S+/g) ?? [];
  if (first === undefined || first.startsWith("#")) return undefined;
  const verb = first.toLowerCase();
  if (!Object.hasOwn(verbs, verb)) {
    throw new UserError(`${shown(first)} is no command; there are ${Object.keys(verbs).join(", ")}`);
  }
  const { usage } = verbs[verb];
  const least = usage.split("<").length - 1;
  if (words.length < least || (words.length > least && !usage.includes("..."))) {
    throw new UserError(`usage: ${verb} ${usage}`.trimEnd());
  }
  const open = words.find((word) => word.startsWith('"') && !/^".*"$/.test(word));
  if (open) throw new UserError(`the quote in ${shown(open)} is not closed`);
  return [verb, ...words];
}

/** Runs the lines of standard input, and stops at the first mistake. */
export async function runBatch(conversation: Conversation, verbose: boolean): Promise<void> {
  const lines = decodeText(await buffer(process.stdin), "standard input").split("\n");
  for (const [index, line] of lines.entries()) {
    try {
      const words = wordsOf(line);
      if (!words) continue;
      if (verbose) process.stdout.write(`> ${words.join(" ")}\n`);
      await speak(conversation, words);
      process.stdout.write("\n");
    } catch (error) {
      throw error instanceof UserError ? new UserError(`line ${index + 1}: ${error.message}`) : error;
    }
  }
}

/** Answers each line as it comes. A mistake is reported, and only a lost connection ends it. */
export async function runConsole(conversation: Conversation): Promise<void> {
  const { stdin, stdout } = process;
  await conversation.client.call("flush");
  const terminal = createInterface({ input: stdin, output: stdout, terminal: Boolean(stdin.isTTY) });
  try {
    stdout.write("> ");
    for await (const line of terminal) {
      // A terminal shows what was typed. Showing it for a pipe too gives the same transcript.
      if (!stdin.isTTY) stdout.write(`${line}\n`);
      try {
        const words = wordsOf(line);
        if (words) await speak(conversation, words);
      } catch (error) {
        await conversation.client.call("flush");
        process.stderr.write(`error: ${messageOf(error)}\n`);
      }
      stdout.write("\n> ");
    }
    stdout.write("\n");
  } finally {
    terminal.close();
  }
}
