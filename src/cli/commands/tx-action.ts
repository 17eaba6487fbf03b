import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { MsgExecuteSchema } from "../../generated/weft/action/v1/tx_pb.ts";
import type { Cli } from "../cli.ts";
import { readActionFiles } from "../governance/action-files.ts";
import { raiseGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand } from "../tx-session.ts";

export function define(command: Command, cli: Cli): void {
  raiseGasByDefault(command);
  const summary = "Run the actions that --generate-only wrote, all or none";
  addTxCommand(command, cli, "execute <file...>", summary, async (session, paths, flags) => {
    const { actions, signer } = readActionFiles(session, paths);
    const actor = flags.from === undefined ? signer : await session.sender();
    await session.send([create(MsgExecuteSchema, { actor, actions })]);
  });
}
