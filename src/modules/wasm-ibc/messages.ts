// What a contract can ask of IBC. It never names a port, so it can reach only its own channels.
import { type DescMessage, fromBinary, type MessageShape } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { packAny, typeUrlOf } from "../../encoding/any.ts";
import { ibcHeight, zeroHeight } from "../../encoding/ibc-height.ts";
import {
  MsgIBCCloseChannelSchema,
  MsgIBCSendResponseSchema,
  MsgIBCSendSchema,
  MsgIBCWriteAcknowledgementResponseSchema,
} from "../../generated/cosmwasm/wasm/v1/ibc_pb.ts";
import { MsgTransferSchema } from "../../generated/ibc/applications/transfer/v1/tx_pb.ts";
import { MsgChannelCloseInitResponseSchema } from "../../generated/ibc/core/channel/v1/tx_pb.ts";
import type { BoundPorts, OutgoingPacket } from "../../generated/ibc/keeper.ts";
import { invalid, invalidMessage, unknownMessage } from "../../generated/wasm/errors.ts";
import type { MessageOutcome, WasmExtension } from "../../generated/wasm/keeper.ts";
import { noPort } from "../../generated/wasm-ibc/errors.ts";
import {
  type Fields,
  MalformedJson,
  readBytes,
  readFields,
  readText,
  readUint64,
  readVariant,
} from "../../vm/json.ts";
import type { Wasm } from "./application.ts";
import { unanswered } from "./state.ts";

type Handler<Body> = (context: Context, contract: Address, body: Body) => MessageOutcome;
type Timeout = Pick<OutgoingPacket, "timeoutHeight" | "timeoutTimestamp">;

function readTimeout(json: unknown): Timeout {
  const { block, timestamp } = readFields(json);
  const { revision, height } = readFields(block);
  const nanoseconds = readText(timestamp);
  if (!/^\d{0,20}$/.test(nanoseconds))
    throw new MalformedJson("a timeout's timestamp is not a number in a string");
  return {
    timeoutHeight: ibcHeight(readUint64(revision), readUint64(height)),
    timeoutTimestamp: readUint64(BigInt(nanoseconds)),
  };
}

function decode<Schema extends DescMessage>(schema: Schema, bytes: Uint8Array): MessageShape<Schema> {
  try {
    return fromBinary(schema, bytes);
  } catch {
    throw new ChainError(invalidMessage, `the bytes are no ${schema.typeName}`);
  }
}

/** A distance of zero means no timeout. */
function after(start: bigint, distance: bigint): bigint {
  if (start + distance >= 1n << 64n) throw new ChainError(invalid, "the timeout is too far ahead");
  return distance && start + distance;
}

export function createMessages(
  wasm: Wasm,
  ports: BoundPorts,
): Pick<WasmExtension, "messages" | "anyMessages"> {
  function portOf(context: Context, contract: Address): string {
    const portId = wasm.contractInfo(context, contract)?.ibcPortId;
    if (!portId) throw new ChainError(noPort, "it lacks the IBC entry points, and so has no port");
    return portId;
  }

  const send = (context: Context, packet: OutgoingPacket) => ({
    response: packAny(MsgIBCSendResponseSchema, { sequence: ports.sendPacket(context, packet) }),
  });

  function close(context: Context, contract: Address, channelId: string) {
    ports.closeChannel(context, portOf(context, contract), channelId);
    return { response: packAny(MsgChannelCloseInitResponseSchema, {}) };
  }

  const variants: Record<string, Handler<Fields>> = {
    transfer(context, contract, body) {
      const { denom, amount } = readFields(body.amount);
      const message = {
        sourcePort: "transfer",
        sourceChannel: readText(body.channel_id),
        token: { denom: readText(denom), amount: readText(amount) },
        sender: context.bech32(contract),
        receiver: readText(body.to_address),
        memo: readText(body.memo),
      };
      return [packAny(MsgTransferSchema, { ...message, ...readTimeout(body.timeout) })];
    },

    send_packet: (context, contract, body) =>
      send(context, {
        sourcePort: portOf(context, contract),
        sourceChannel: readText(body.channel_id),
        data: readBytes(body.data),
        ...readTimeout(body.timeout),
      }),

    write_acknowledgement(context, contract, body) {
      const key = [
        portOf(context, contract),
        readUint64(body.packet_sequence),
        readText(body.channel_id),
      ] as const;
      const packet = unanswered.get(context, key);
      if (!packet)
        throw new ChainError(invalid, `packet ${key[1]} of ${key[2]} awaits no answer from this contract`);
      unanswered.delete(context, key);
      ports.writeAcknowledgement(context, packet, readBytes(readFields(body.ack).data));
      return { response: packAny(MsgIBCWriteAcknowledgementResponseSchema, {}) };
    },

    close_channel: (context, contract, body) => close(context, contract, readText(body.channel_id)),
  };

  return {
    messages: {
      ibc(context, contract, json) {
        const variant = readVariant(json, variants);
        if (!variant)
          throw new ChainError(
            unknownMessage,
            `an ibc message is one of ${Object.keys(variants).join(", ")}`,
          );
        return variant[0](context, contract, readFields(variant[1]));
      },
    },

    anyMessages: {
      [typeUrlOf(MsgIBCSendSchema)](context, contract, bytes) {
        const { channel, data, timeoutHeight, timeoutTimestamp } = decode(MsgIBCSendSchema, bytes);
        const sourcePort = portOf(context, contract);
        const latest = timeoutHeight ? ports.counterpartyHeight(context, sourcePort, channel) : zeroHeight;
        return send(context, {
          sourcePort,
          sourceChannel: channel,
          data,
          timeoutHeight: ibcHeight(latest.revisionNumber, after(latest.revisionHeight, timeoutHeight)),
          timeoutTimestamp: after(context.block.time, timeoutTimestamp),
        });
      },

      [typeUrlOf(MsgIBCCloseChannelSchema)]: (context, contract, bytes) =>
        close(context, contract, decode(MsgIBCCloseChannelSchema, bytes).channel),
    },
  };
}
