import type { JsonValue } from "@bufbuild/protobuf";
import type { Command } from "commander";
import type { Cli } from "../cli.ts";
import { addClientFlags } from "../flags.ts";
import { Session, withSession } from "../session.ts";

export function define(command: Command, cli: Cli): void {
  withSession(
    addClientFlags(command),
    (flags) => new Session(cli, { output: "json", ...flags }),
    async (session) => session.print((await (await session.connection()).call("status")) as JsonValue),
  );
}
