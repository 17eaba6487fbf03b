import type { Command } from "commander";
import { toHex } from "../../encoding/binary.ts";
import type { Cli } from "../cli.ts";
import { printLine, printNote } from "../output.ts";
import { addQueryCommand } from "../query-session.ts";
import {
  addContentFlags,
  datasetOption,
  formatOption,
  readAnyContent,
  readRdfContent,
} from "../registry/content-flags.ts";
import { verify } from "../registry/verify.ts";

export function define(command: Command, cli: Cli): void {
  addContentFlags(command.command("hash <file>"))
    .description("Print in hex the hash that the chain would record for a file")
    .action(async (file, flags) => {
      const { hash, text } = await readAnyContent(file, flags);
      if (text === "") printNote(`${file} holds no triples`);
      printLine(toHex(hash));
    });

  command
    .command("canonicalize <file>")
    .description("Print RDF in the canonical form that is hashed")
    .addOption(formatOption())
    .addOption(datasetOption())
    .action(async (file, flags) => void process.stdout.write((await readRdfContent(file, flags)).text));

  addContentFlags(
    addQueryCommand(
      command,
      cli,
      "verify <file>",
      "Show a file's records, or fail if the chain has none",
      (session, [file]) => verify(session, file),
    ),
  );
}
