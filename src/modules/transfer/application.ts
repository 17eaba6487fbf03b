// The transfer module as the IBC layer sees it.
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { fromUtf8, parseBase64 } from "../../encoding/binary.ts";
import { Order, type Packet, State } from "../../generated/ibc/core/channel/v1/channel_pb.ts";
import { invalidOrdering } from "../../generated/ibc/errors.ts";
import { moduleEvent } from "../../generated/ibc/events.ts";
import type { IbcApplication } from "../../generated/ibc/keeper.ts";
import {
  blockedReceiver,
  cannotClose,
  invalidParty,
  invalidVersion,
  receiveDisabled,
} from "../../generated/transfer/errors.ts";
import {
  acknowledgedEvent,
  failedEvent,
  receivedEvent,
  succeededEvent,
  timeoutEvent,
} from "../../generated/transfer/events.ts";
import { parsePath } from "./denoms.ts";
import { type Bank, denomJson, hopPrefix, port, Vault, version } from "./keeper.ts";
import {
  amountOf,
  decodeAcknowledgement,
  decodeTransfer,
  requireParty,
  successAcknowledgement,
  type Transfer,
} from "./packet-data.ts";
import { recode } from "./recode.ts";
import { params } from "./state.ts";

function requireVersion(offered: string): void {
  if (offered !== version) throw new ChainError(invalidVersion, `expected ${version}, got ${offered}`);
}

export function createApplication(bank: Bank): IbcApplication {
  const vault = new Vault(bank);

  function readReceiver(context: Context, text: string): Address {
    const receiver = recode(invalidParty, () => context.address(text, "receiver"));
    recode(blockedReceiver, () => bank.requireReceiver(context, receiver));
    return receiver;
  }

  function receive(context: Context, packet: Packet, transfer: Transfer): void {
    const amount = amountOf(transfer);
    requireParty("sender", transfer.sender);
    parsePath(transfer.denom);
    if (!params.require(context).receiveEnabled) throw new ChainError(receiveDisabled);
    const receiver = readReceiver(context, transfer.receiver);
    const channelId = packet.destinationChannel;
    const wayBack = hopPrefix(packet.sourcePort, packet.sourceChannel);
    if (transfer.denom.startsWith(wayBack)) {
      vault.release(context, receiver, { channelId, path: transfer.denom.slice(wayBack.length), amount });
    } else {
      const path = hopPrefix(port, channelId) + transfer.denom;
      vault.register(context, path);
      vault.mint(context, receiver, { channelId, path, amount });
    }
  }

  function refund(context: Context, packet: Packet, transfer: Transfer): void {
    const passage = { channelId: packet.sourceChannel, path: transfer.denom, amount: amountOf(transfer) };
    vault.giveBack(context, context.address(transfer.sender, "sender"), passage);
  }

  return {
    openChannel(_context, channel) {
      if (channel.ordering !== Order.UNORDERED)
        throw new ChainError(invalidOrdering, "transfer channels are unordered");
      if (channel.state === State.INIT && channel.version.trim() !== "") requireVersion(channel.version);
      return version;
    },

    connectChannel: (_context, channel) => requireVersion(channel.version),

    closeChannel(_context, _channel, step) {
      if (step === "init") throw new ChainError(cannotClose, "a transfer channel cannot be closed");
    },

    receivePacket(context, packet) {
      let transfer: Transfer | undefined;
      try {
        transfer = decodeTransfer(packet.data);
        receive(context, packet, transfer);
      } catch (error) {
        if (!(error instanceof ChainError)) throw error;
        context.emit(receivedEvent, { ...transfer, success: "false", error: error.message });
        return { failure: error.definition };
      }
      context.emit(receivedEvent, { ...transfer, success: "true" });
      context.emit(moduleEvent, { module: port });
      return { acknowledgement: successAcknowledgement };
    },

    acknowledgePacket(context, packet, acknowledgement) {
      const { outcome, text } = decodeAcknowledgement(acknowledgement);
      const transfer = decodeTransfer(packet.data);
      if (outcome === "error") refund(context, packet, transfer);
      context.emit(acknowledgedEvent, { ...transfer, acknowledgement: fromUtf8(acknowledgement) });
      context.emit(moduleEvent, { module: port });
      if (outcome === "error") context.emit(failedEvent, { error: text });
      else context.emit(succeededEvent, { success: fromUtf8(parseBase64(text) ?? new Uint8Array()) });
    },

    timeoutPacket(context, packet) {
      const transfer = decodeTransfer(packet.data);
      refund(context, packet, transfer);
      const tokens = JSON.stringify({ denom: denomJson(parsePath(transfer.denom)), amount: transfer.amount });
      context.emit(timeoutEvent, { receiver: transfer.sender, refund_tokens: tokens, memo: transfer.memo });
      context.emit(moduleEvent, { module: port });
    },
  };
}
