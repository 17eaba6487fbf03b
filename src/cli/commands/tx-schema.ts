import type { Command } from "commander";
import { MsgDefineSchema } from "../../generated/weft/schema/v1/tx_pb.ts";
import { parseJsonArgument } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { estimateGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand } from "../tx-session.ts";

export function define(command: Command, cli: Cli): void {
  estimateGasByDefault(command);
  const summary = "Define the properties, classes and labels that a JSON file lists";
  addTxCommand(command, cli, "define <file>", summary, async (session, [file], flags) => {
    const signers = await session.signers();
    const { owner = signers[0] } = flags as { owner?: string };
    const definitions = [parseJsonArgument(file, "definitions")].flat();
    await session.send([await session.message(MsgDefineSchema, { signers, owner, definitions }, "")]);
  }).option("--owner <address>", "the group that owns the terms (default: the sender)");
}
