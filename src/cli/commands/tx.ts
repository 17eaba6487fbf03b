import { fromBinary } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { type CompleteTx, encodeTx } from "../../client/transaction.ts";
import { parseBase64, parseHex, toBase64 } from "../../encoding/binary.ts";
import { readTextFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { SimulateResponseSchema } from "../../generated/cosmos/tx/v1beta1/service_pb.ts";
import { TxSchema } from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { refuse } from "../arguments.ts";
import { addModules } from "../auto/modules.ts";
import { addRequestArguments } from "../auto/request.ts";
import type { Cli } from "../cli.ts";
import { printLine } from "../output.ts";
import { readTxFile } from "../tx/file.ts";
import { multisign, sign } from "../tx/sign.ts";
import { addTxCommand } from "../tx-session.ts";

function decode(text: string, isHex: boolean): CompleteTx {
  const form = `a transaction's bytes in ${isHex ? "hex" : "base64"}`;
  const bytes = (isHex ? parseHex(text) : parseBase64(text)) ?? refuse("bytes", form, text);
  try {
    const tx = fromBinary(TxSchema, bytes);
    if (tx.body && tx.authInfo) return tx as CompleteTx;
  } catch {
    // Refused below.
  }
  return refuse("bytes", form, text);
}

const addOutputFlags = (command: Command): Command =>
  command
    .option("--signature-only", "print only the signature")
    .option("--output-document <file>", "write to this file instead of printing");

export function define(command: Command, cli: Cli): void {
  addOutputFlags(
    addTxCommand(command, cli, "sign <file>", "Sign a transaction made with --generate-only", sign),
  )
    .option("--multisig <key>", "sign as a member of this multisig, and print only the signature")
    .option("--overwrite", "drop the signatures that the transaction has");

  addOutputFlags(
    addTxCommand(
      command,
      cli,
      "multisign <file> <name> <signatures...>",
      "Join the signatures of a multisig's members",
      multisign,
    ),
  ).alias("multi-sign");

  addTxCommand(command, cli, "broadcast <file>", "Send a signed transaction", (session, [path]) => {
    const tx = readTxFile(session, path);
    if (session.flags.dryRun || session.flags.generateOnly)
      throw new UserError('broadcast always sends; try "tx simulate"');
    if (tx.signatures.length === 0)
      throw new UserError(`${path}: the transaction has no signature; sign it with "tx sign"`);
    return session.broadcast(tx);
  });

  addTxCommand(
    command,
    cli,
    "simulate <file>",
    "Show a transaction's gas and events without sending it",
    async (session, [path]) => {
      session.printMessage(await session.simulate(readTxFile(session, path)), SimulateResponseSchema);
    },
  );

  addTxCommand(command, cli, "encode <file>", "Print a transaction's bytes in base64", (session, [path]) => {
    printLine(toBase64(encodeTx(readTxFile(session, path))));
  });

  addTxCommand(
    command,
    cli,
    "decode <bytes>",
    "Print a transaction's bytes as JSON",
    (session, [text], flags) => {
      session.printTx(decode((text === "-" ? readTextFile(text) : text).trim(), flags.hex));
    },
  ).option("-x, --hex", "the bytes are hex, not base64");

  addModules(command, cli, (parent, name, summary, method) => {
    const generated = addTxCommand(parent, cli, name, summary, async (session) => {
      await session.send([
        await request.read(session, request.namesSigners() ? [] : await session.signers()),
      ]);
    });
    const request = addRequestArguments(generated, method);
    return generated;
  });
}
