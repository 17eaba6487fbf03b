import { requireCoins } from "../../app/checks.ts";
import { ChainError } from "../../app/errors.ts";
import type { ModuleEnvironment } from "../../app/module.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { type Coin, maximumAmount } from "../../encoding/coins.ts";
import { localDenom } from "../../encoding/denom-trace.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import { Msg, type MsgTransfer } from "../../generated/ibc/applications/transfer/v1/tx_pb.ts";
import { moduleEvent } from "../../generated/ibc/events.ts";
import type { BoundPorts } from "../../generated/ibc/keeper.ts";
import {
  denomNotFound,
  invalidAmount,
  invalidMemo,
  invalidParty,
  invalidPort,
  invalidToken,
  sendDisabled,
} from "../../generated/transfer/errors.ts";
import { ibcTransferEvent } from "../../generated/transfer/events.ts";
import { pathOfLocal } from "./denoms.ts";
import { type Bank, port, Vault } from "./keeper.ts";
import { encodeTransfer, requireParty } from "./packet-data.ts";
import { recode } from "./recode.ts";
import { params } from "./state.ts";

const maximumReceiverBytes = 2048;
const maximumMemoBytes = 32_768;

const coinOf = ({ token }: MsgTransfer): Coin =>
  recode(invalidToken, () => requireCoins(token ? [token] : []))[0];

function checkTransfer(message: MsgTransfer): void {
  if (message.sourcePort !== port) throw new ChainError(invalidPort, `coins leave only by the port ${port}`);
  coinOf(message);
  requireParty("receiver", message.receiver);
  if (Buffer.byteLength(message.receiver) > maximumReceiverBytes) {
    throw new ChainError(invalidParty, `a receiver has at most ${maximumReceiverBytes} bytes`);
  }
  if (Buffer.byteLength(message.memo) > maximumMemoBytes) {
    throw new ChainError(invalidMemo, `a memo has at most ${maximumMemoBytes} bytes`);
  }
}

export function createMsgs(
  bank: Bank,
  ports: BoundPorts,
  requireAuthority: ModuleEnvironment<unknown>["requireAuthority"],
): Implementation {
  const vault = new Vault(bank);
  return implement(
    Msg,
    {
      transfer(context, message) {
        if (!params.require(context).sendEnabled) throw new ChainError(sendDisabled);
        const { sourceChannel, receiver, memo, timeoutHeight, timeoutTimestamp } = message;
        const sender = context.address(message.sender, "sender");
        const { denom, amount: asked } = coinOf(message);
        const path = pathOfLocal(context, denom);
        // A hash in lower case finds the voucher, but is another denom to the bank.
        if (localDenom(path) !== denom)
          throw new ChainError(denomNotFound, `${denom}, though ${localDenom(path)} exists`);
        const amount = asked === maximumAmount ? bank.spendable(context, sender, denom) : asked;
        if (amount === 0n) throw new ChainError(invalidAmount, `the sender can spend no ${denom}`);
        recode(sendDisabled, () => bank.requireSendEnabled(context, [{ denom, amount }]));

        const transfer = { denom: path, amount: `${amount}`, sender: message.sender, receiver, memo };
        const data = encodeTransfer(transfer);
        // The packet comes first, so that a wrong channel is named as such. A later failure undoes it.
        const sequence = ports.sendPacket(context, {
          sourcePort: port,
          sourceChannel,
          data,
          timeoutHeight,
          timeoutTimestamp,
        });
        vault.take(context, sender, { channelId: sourceChannel, path, amount });
        context.emit(ibcTransferEvent, transfer);
        context.emit(moduleEvent, { module: port });
        return { sequence };
      },

      updateParams(context, message) {
        requireAuthority(context, message.signer);
        if (!message.params) throw new ChainError(invalidRequest, "params are missing");
        params.set(context, message.params);
        return {};
      },
    },
    { transfer: (_context, message) => checkTransfer(message) },
  );
}
