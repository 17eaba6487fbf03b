import type { DescMethod, JsonValue, Message } from "@bufbuild/protobuf";
import { type Command, Option } from "commander";
import { aminoJson } from "../../encoding/amino-json.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { addModules } from "../auto/modules.ts";
import { addRequestArguments } from "../auto/request.ts";
import type { Cli } from "../cli.ts";
import { addQueryCommand, type QuerySession } from "../query-session.ts";
import type { Action } from "../session.ts";

/** Scripts written for wasmd read the SDK's own modules in the shape that its AutoCLI prints. */
function responseJson(
  { parent, output }: DescMethod,
  response: Message,
  { registry }: QuerySession,
): JsonValue {
  if (parent.typeName.startsWith("cosmos.")) return aminoJson(output, response, registry, { readable: true });
  return toProtoJson(output, response, registry);
}

const history =
  (name: keyof typeof import("../history.ts")): Action<QuerySession> =>
  async (session, values) =>
    (await import("../history.ts"))[name](session, values);

const addSearchFlags = (command: Command): Command =>
  command
    .requiredOption("--query <conditions>", "such as \"message.sender='xrn:1...' AND tx.height > 7\"")
    .option("--page <number>", "the page, from 1", "1")
    .option("--limit <number>", "results a page, at most 100", "100")
    .addOption(new Option("--order_by <order>", "by height").choices(["asc", "desc"]).default("asc"));

export function define(command: Command, cli: Cli): void {
  addQueryCommand(command, cli, "tx <hash>", "Show a committed transaction", history("showTx")).addOption(
    new Option("--type <type>", "what the argument is")
      .choices(["hash", "acc_seq", "signature"])
      .default("hash"),
  );
  addSearchFlags(
    addQueryCommand(command, cli, "txs", "Find transactions by their events", history("showTxs")),
  );
  addQueryCommand(
    command,
    cli,
    "wait-tx [hash]",
    "Wait until a block holds a transaction",
    history("waitForTx"),
  )
    .alias("event-query-tx-for")
    .option("--timeout <duration>", "how long to wait", "15s");
  addQueryCommand(
    command,
    cli,
    "block [height-or-hash]",
    "Show a block, by default the latest",
    history("showBlock"),
  ).addOption(new Option("--type <type>", "what the argument is").choices(["height", "hash"]));
  addSearchFlags(
    addQueryCommand(command, cli, "blocks", "Find blocks by their events", history("showBlocks")),
  );
  addQueryCommand(
    command,
    cli,
    "block-results [height]",
    "Show what a block's execution gave",
    history("showBlockResults"),
  );

  addModules(command, cli, (parent, name, summary, method) => {
    const generated = addQueryCommand(parent, cli, name, summary, async (session) => {
      const response = await session.query(method, await request.read(session));
      session.print(responseJson(method, response, session), 2);
    });
    const request = addRequestArguments(generated, method);
    return generated;
  });
}
