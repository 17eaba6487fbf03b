import type { Command } from "commander";
import { isJsonObject } from "../../encoding/json-text.ts";
import { readJsonFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { MsgCreatePeriodicVestingAccountSchema } from "../../generated/cosmos/vesting/v1beta1/tx_pb.ts";
import { parseCoinsArgument } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addTxCommand } from "../tx-session.ts";

const example = '{"start_time": 1893456000, "periods": [{"coins": "10uxrn", "length_seconds": 86400}]}';

export function define(command: Command, cli: Cli): void {
  const usage = "create-periodic-vesting-account <to-address> <periods-file>";
  addTxCommand(command, cli, usage, "Give coins that unlock in steps", async (session, [to, path]) => {
    const file = readJsonFile(path);
    if (!isJsonObject(file) || !Array.isArray(file.periods) || !file.periods.every(isJsonObject)) {
      throw new UserError(`${path}: expected JSON such as ${example}`);
    }
    const json = {
      from_address: await session.sender(),
      to_address: await session.address(to, "to-address"),
      start_time: file.start_time,
      vesting_periods: file.periods.map(({ coins, length_seconds: length }, index) => ({
        length,
        amount: parseCoinsArgument(String(coins), `${path}: periods[${index}].coins`).map(
          ({ denom, amount }) => ({ denom, amount }),
        ),
      })),
    };
    await session.send([await session.message(MsgCreatePeriodicVestingAccountSchema, json, path)]);
  }).addHelpText("after", `\nThe file:\n  ${example}`);
}
