// The development controls as subcommands of `weft dev`. See specs/node/development.md.
import type { JsonObject, JsonValue } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import type { Command } from "commander";
import { toBase64 } from "../../encoding/binary.ts";
import { isJsonObject } from "../../encoding/json-text.ts";
import { second } from "../../encoding/time.ts";
import { parseDuration } from "../../encoding/time-text.ts";
import { UserError } from "../../encoding/user-error.ts";
import { parseIntegerArgument, parseJsonArgument, parseOptionalInteger, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addClientFlags, type Flags } from "../flags.ts";
import type { Session } from "../session.ts";

type Parameters = (
  session: Session,
  values: string[],
  flags: Flags,
) => Promise<Record<string, unknown>> | Record<string, unknown>;

function seconds(text: string): string {
  const duration = /^\d+$/.test(text) ? BigInt(text) * second : parseDuration(text);
  const whole = duration !== undefined && duration % second === 0n;
  return whole
    ? `${duration / second}`
    : refuse("duration", "whole seconds such as 90, or such as 15m, 1h30m or 7d", text);
}

/** One message, a list of them, or the transaction that `--generate-only` prints. */
function messagesIn(json: JsonValue): JsonValue[] {
  if (isJsonObject(json) && isJsonObject(json.body) && Array.isArray(json.body.messages))
    return json.body.messages;
  return Array.isArray(json) ? json : [json];
}

export function addControlCommands(parent: Command, cli: Cli): void {
  function control(usage: string, summary: string, parameters: Parameters): Command {
    const command = addClientFlags(parent.command(usage).description(summary));
    return command.action(async () => {
      // Loaded here, so that starting a chain does not wait for the client's code.
      const { Session } = await import("../session.ts");
      // `dev` itself takes --home, whose client.toml has the running chain's address.
      const flags = command.optsWithGlobals();
      const session = new Session(cli, flags);
      const given = await parameters(session, command.processedArgs, flags);
      const method = `dev_${command.name().replaceAll("-", "_")}`;
      const answer = (await (await session.connection()).call(method, given)) as JsonObject;
      session.print(answer);
      const result = answer.tx_result;
      if (isJsonObject(result) && result.code !== 0)
        throw new UserError(`the transaction failed: ${result.log}`);
    });
  }

  control("mine [blocks]", "Make blocks now, one by default", (_, [blocks]) => ({
    blocks: `${parseIntegerArgument(blocks ?? "1", "blocks")}`,
  }));
  control(
    "advance-time <duration>",
    "Move the chain's clock on, by seconds or such as 1h30m",
    (_, [duration]) => ({ seconds: seconds(duration) }),
  );
  control("set-time <time>", "Set the chain's clock, such as to 2030-01-31T12:00:00Z", (_, [time]) => ({
    time,
  }));
  control("snapshot", "Print an id for the chain as it is now", () => ({}));
  control("revert <id>", "Take the chain back to a snapshot", (_, [id]) => ({ id }));

  control(
    "set-balance <address> <coin>",
    "Overwrite a balance, such as with 500uxrn",
    async (session, [address, coin]) => {
      const [, amount, denom] =
        /^(\d+)([a-zA-Z].*)?$/.exec(coin) ?? refuse("coin", "an amount and a denom, such as 500uxrn", coin);
      return { address: await session.address(address, "address"), amount, denom };
    },
  );

  control(
    "credit <address> [denom]",
    "Add the faucet's coins to a balance",
    async (session, [address, denom]) => ({
      address: await session.address(address, "address"),
      denom,
    }),
  );

  control(
    "send-as <messages>",
    "Run messages unsigned: JSON, a file such as --generate-only writes, or - for standard input",
    async (session, [text], flags) => {
      const messages = [];
      for (const [index, json] of messagesIn(parseJsonArgument(text, "messages")).entries()) {
        const { typeUrl, value } = await session.message(AnySchema, json, `messages[${index}]`);
        messages.push({ type_url: typeUrl, value: toBase64(value) });
      }
      return { messages, gas: parseOptionalInteger(flags.gas, "--gas")?.toString(), memo: flags.note };
    },
  )
    .option("--gas <limit>", "the gas limit (default: 100000000)")
    .option("--note <text>", "the transaction's memo");

  const copy = parent
    .command("import-contract <address>")
    .description("Copy a contract's code and state from another chain")
    .requiredOption("--from <rpc>", "the other chain's RPC address")
    .option("--height <height>", "the other chain's height to copy at (default: its latest)")
    .option("--admin <address>", "who may migrate the copy (default: the original's admin)");
  addClientFlags(copy).action(async (address: string) => {
    const { Session } = await import("../session.ts");
    const { importContract } = await import("../wasm/import-contract.ts");
    await importContract(new Session(cli, copy.optsWithGlobals()), address);
  });
}
