import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { addressFromBytes, encodeBech32 } from "../../encoding/address.ts";
import { fromBinary, parseHex } from "../../encoding/binary.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import { Query } from "../../generated/cosmwasm/wasm/v1/query_pb.ts";
import { saltedAddress } from "../../modules/wasm/addresses.ts";
import { maxSaltBytes } from "../../modules/wasm/validation.ts";
import { parseIntegerArgument, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { printLine, printNote } from "../output.ts";
import { addQueryCommand, type QuerySession } from "../query-session.ts";
import { readAddress } from "../session.ts";
import { addEncodingFlags, readEncoded, readMessage } from "../wasm/arguments.ts";

async function buildAddress(
  session: QuerySession,
  [hash, creatorText, saltText, message]: string[],
): Promise<void> {
  const checksum = parseHex(hash);
  if (checksum?.length !== 32) refuse("code-hash", "a checksum of 64 hex digits", hash);
  const salt = readEncoded(saltText, "salt", session.flags, "hex");
  if (salt.length < 1 || salt.length > maxSaltBytes) refuse("salt", `1 to ${maxSaltBytes} bytes`, saltText);
  const creator = readAddress(creatorText) ?? readAddress(await session.address(creatorText, "creator"));
  if (!creator) refuse("creator", "an address", creatorText);
  const fixed = message === undefined ? new Uint8Array() : readMessage(message);
  const bytes = fromBinary(saltedAddress(checksum, addressFromBytes(creator.bytes), salt, fixed));
  const address = encodeBech32(creator.prefix, bytes);
  if (session.printsJson) session.print({ address });
  else printLine(address);
}

async function download(session: QuerySession, [id, file]: string[]): Promise<void> {
  const { data } = await session.query(Query.method.code, { codeId: parseIntegerArgument(id, "code-id") });
  try {
    writeFileSync(file, data);
  } catch (error) {
    throw new UserError(`cannot write ${file}: ${messageOf(error)}`);
  }
  printNote(`wrote ${data.length} bytes to ${file}`);
}

export function define(command: Command, cli: Cli): void {
  const usage = "build-address <code-hash> <creator> <salt> [msg]";
  const summary = "Work out the address that instantiate2 gives; add the message only for --fix-msg";
  addEncodingFlags(addQueryCommand(command, cli, usage, summary, buildAddress), "salt").alias("address");
  addQueryCommand(command, cli, "code <code-id> <file>", "Save a code's Wasm module", download).aliases([
    "source-code",
    "source",
  ]);
  addQueryCommand(command, cli, "params", "Show who may upload and instantiate", async (session) => {
    const { params } = await session.query(Query.method.params, {});
    if (params) session.printMessage(params);
  });

  const state = command
    .command("contract-state")
    .aliases(["state", "cs", "s"])
    .description("Read a contract's state");
  const raw = addQueryCommand(
    state,
    cli,
    "raw <address> <key>",
    "Show the value of one key, given in hex by default",
    async (session, [text, key], flags) => {
      const queryData = readEncoded(key, "key", flags, "hex");
      const address = await session.address(text, "address");
      session.printMessage(await session.query(Query.method.rawContractState, { address, queryData }));
    },
  );
  addEncodingFlags(raw, "key");
  const smart = addQueryCommand(
    state,
    cli,
    "smart <address> <query>",
    "Ask a contract a query in JSON",
    async (session, [text, query], flags) => {
      const queryData = readEncoded(query, "query", flags) ?? readMessage(query, "query");
      const address = await session.address(text, "address");
      session.printMessage(await session.query(Query.method.smartContractState, { address, queryData }));
    },
  );
  addEncodingFlags(smart, "query");
}
