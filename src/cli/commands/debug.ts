import type { JsonValue } from "@bufbuild/protobuf";
import type { Command } from "commander";
import type { Trace } from "../../generated/dev/trace.ts";
import { refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addClientFlags } from "../flags.ts";
import { printLine } from "../output.ts";
import { Session, withSession } from "../session.ts";
import { requireDevelopment } from "../wasm/development.ts";
import { traceLines } from "../wasm/trace-text.ts";

export function define(command: Command, cli: Cli): void {
  const trace = command
    .command("trace <hash>")
    .description("Show the messages, replies, gas, writes and errors of a development chain's transaction");
  withSession(
    addClientFlags(trace),
    (flags) => new Session(cli, flags),
    async (session, [hash]) => {
      if (!/^(0x)?[0-9a-f]{64}$/i.test(hash)) refuse("hash", "a transaction's hash, 64 hex digits", hash);
      const found = await (await requireDevelopment(session)).call("dev_trace", { hash });
      if (session.printsJson) session.print(found as JsonValue);
      else printLine(traceLines(found as Trace).join("\n"));
    },
  );
}
