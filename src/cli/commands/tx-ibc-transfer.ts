import { create, fromBinary } from "@bufbuild/protobuf";
import type { Command } from "commander";
import type { Connection } from "../../client/connection.ts";
import type { WireCoin } from "../../encoding/coins.ts";
import { isTrace, localDenom } from "../../encoding/denom-trace.ts";
import { ibcHeight, isZeroHeight, parseHeight, zeroHeight } from "../../encoding/ibc-height.ts";
import { second } from "../../encoding/time.ts";
import { UserError } from "../../encoding/user-error.ts";
import { wallClock } from "../../encoding/wall-clock.ts";
import { MsgTransferSchema } from "../../generated/ibc/applications/transfer/v1/tx_pb.ts";
import { Query } from "../../generated/ibc/core/channel/v1/query_pb.ts";
import type { Height } from "../../generated/ibc/core/client/v1/client_pb.ts";
import { ClientStateSchema } from "../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { parseCoinsArgument, parseOptionalInteger, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addTxCommand } from "../tx-session.ts";

const tenMinutes = 600n * second;

function parseCoin(text: string): WireCoin {
  const [, amount = "", denom = ""] = /^(\d+)(.*)$/s.exec(text) ?? [];
  const coins = parseCoinsArgument(isTrace(denom) ? amount + localDenom(denom) : text, "coin");
  return coins.length === 1 ? coins[0] : refuse("coin", "one positive coin such as 10uxrn", text);
}

async function afterLatestKnown(
  node: Connection,
  portId: string,
  channelId: string,
  ahead: Height,
): Promise<Height> {
  const { identifiedClientState } = await node.query(Query.method.channelClientState, { portId, channelId });
  const packed = identifiedClientState?.clientState?.value ?? new Uint8Array();
  const { latestHeight: latest = zeroHeight } = fromBinary(ClientStateSchema, packed);
  return ibcHeight(
    latest.revisionNumber + ahead.revisionNumber,
    latest.revisionHeight + ahead.revisionHeight,
  );
}

export function define(command: Command, cli: Cli): void {
  addTxCommand(
    command,
    cli,
    "transfer <src-port> <src-channel> <receiver> <coin>",
    "Send a coin to an address of another chain",
    async (session, [sourcePort, sourceChannel, receiver, coin], flags) => {
      const token = parseCoin(coin);
      const heightText = flags.packetTimeoutHeight ?? "0-0";
      let timeoutHeight =
        parseHeight(heightText) ??
        refuse("--packet-timeout-height", "revision-height such as 0-1000", heightText);
      let timeoutTimestamp =
        parseOptionalInteger(flags.packetTimeoutTimestamp, "--packet-timeout-timestamp") ??
        (flags.absoluteTimeouts ? 0n : tenMinutes);
      if (isZeroHeight(timeoutHeight) && timeoutTimestamp === 0n) {
        throw new UserError("a transfer needs --packet-timeout-timestamp or --packet-timeout-height");
      }
      if (!flags.absoluteTimeouts && timeoutTimestamp !== 0n) timeoutTimestamp += wallClock();
      if (!flags.absoluteTimeouts && !isZeroHeight(timeoutHeight)) {
        timeoutHeight = await afterLatestKnown(
          await session.connection(),
          sourcePort,
          sourceChannel,
          timeoutHeight,
        );
      }
      if (timeoutTimestamp >= 1n << 64n)
        throw new UserError("--packet-timeout-timestamp: that is too far ahead");
      const route = { sourcePort, sourceChannel, sender: await session.sender(), receiver };
      await session.send([
        create(MsgTransferSchema, { ...route, token, timeoutHeight, timeoutTimestamp, memo: flags.memo }),
      ]);
    },
  )
    .option(
      "--packet-timeout-timestamp <nanoseconds>",
      "time out this long from now; 0 for never (default: ten minutes)",
    )
    .option(
      "--packet-timeout-height <revision-height>",
      "time out this far past the other chain's latest known height",
    )
    .option("--absolute-timeouts", "take both timeouts as absolute")
    .option("--memo <text>", "text to send in the packet");
}
