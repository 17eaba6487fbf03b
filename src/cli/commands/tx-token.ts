import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { MsgCreateDenomSchema } from "../../generated/weft/token/v1/tx_pb.ts";
import { collect, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { parsePositiveArgument, splitNumber } from "../governance/arguments.ts";
import { raiseGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand, type TxSession } from "../tx-session.ts";

async function createDenom(session: TxSession, [denom]: string[]): Promise<void> {
  const { flags } = session;
  const creator = await session.sender();
  const minter = flags.minter === undefined ? creator : await session.address(flags.minter, "--minter");
  const initialBalances = [];
  for (const text of flags.balance ?? []) {
    const [holder, amount = refuse("--balance", "a holder and an amount, such as alice:100", text)] =
      splitNumber(text);
    const address = await session.address(holder, "--balance");
    initialBalances.push({ address, amount: parsePositiveArgument(amount, "--balance's amount") });
  }
  await session.send([create(MsgCreateDenomSchema, { creator, denom, minter, initialBalances })]);
}

export function define(command: Command, cli: Cli): void {
  raiseGasByDefault(command);
  addTxCommand(command, cli, "create <denom>", "Create a denom", createDenom)
    .option("--minter <name>", "who may mint more (default: the sender)")
    .option("--balance <name:amount>", "an initial balance (may be repeated)", collect);
}
