import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { type Coins, coinsFromWire, coinsToWire } from "../../encoding/coins.ts";
import { UserError } from "../../encoding/user-error.ts";
import { MsgMultiSendSchema } from "../../generated/cosmos/bank/v1beta1/tx_pb.ts";
import { parseCoinsArgument } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addTxCommand } from "../tx-session.ts";

const scaled = (coins: Coins, scale: (amount: bigint) => bigint): Coins =>
  coins.map(({ denom, amount }) => ({ denom, amount: scale(amount) }));

export function define(command: Command, cli: Cli): void {
  const usage = "multi-send <from> <recipients-then-amount...>";
  addTxCommand(
    command,
    cli,
    usage,
    "Send the amount to each of several accounts",
    async (session, [from, ...rest], flags) => {
      const recipients = rest.slice(0, -1);
      if (recipients.length === 0)
        throw new UserError("give the recipients and then the amount, as in: alice bob carol 10uxrn");
      const amount = coinsFromWire(parseCoinsArgument(rest[rest.length - 1], "amount"));
      const count = BigInt(recipients.length);
      const each = flags.split ? scaled(amount, (whole) => whole / count) : amount;
      const inputs = [
        { address: await session.sender(from), coins: coinsToWire(scaled(each, (part) => part * count)) },
      ];
      const outputs = [];
      for (const text of recipients)
        outputs.push({ address: await session.address(text, "recipient"), coins: coinsToWire(each) });
      await session.send([create(MsgMultiSendSchema, { inputs, outputs })]);
    },
  ).option("--split", "share the amount equally instead");
}
