// Contracts as the IBC layer sees them: each callback is one entry point.
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { addressInPort } from "../../encoding/contract-port.ts";
import { type Packet, State } from "../../generated/ibc/core/channel/v1/channel_pb.ts";
import type { IbcApplication, Reception } from "../../generated/ibc/keeper.ts";
import { empty, vmError } from "../../generated/wasm/errors.ts";
import type { WasmKeeper } from "../../generated/wasm/keeper.ts";
import { noPort } from "../../generated/wasm-ibc/errors.ts";
import { packetReceivedEvent } from "../../generated/wasm-ibc/events.ts";
import { MalformedJson, readBytes, readFields, readOptional, readText } from "../../vm/json.ts";
import { channelJson, packetJson } from "./json.ts";
import { leaveUnanswered } from "./state.ts";

export type Wasm = Pick<WasmKeeper, "contractInfo" | "callEntryPoint" | "handleResponse" | "extend">;

function readMember<Value>(
  response: unknown,
  name: string,
  read: (json: unknown) => Value,
): Value | undefined {
  try {
    return readOptional(readFields(response)[name], read);
  } catch (error) {
    throw error instanceof MalformedJson
      ? new ChainError(vmError, `the contract's ${name}: ${error.message}`)
      : error;
  }
}

export function createApplication(wasm: Wasm): IbcApplication {
  const contractAt = (context: Context, portId: string): Address =>
    context.address(addressInPort(portId, context.scope.addresses.prefix), "contract in the port");

  function tell(context: Context, portId: string, entryPoint: string, message: object): void {
    const contract = contractAt(context, portId);
    wasm.handleResponse(context, contract, wasm.callEntryPoint(context, contract, entryPoint, message));
  }

  function receivePacket(context: Context, packet: Packet, relayer: string): Reception {
    const contract = contractAt(context, packet.destinationPort);
    const about = { module: "wasm", _contract_address: context.bech32(contract) };
    let answered = false;
    let acknowledgement: Uint8Array | undefined;
    try {
      acknowledgement = context.atomically((inner) => {
        const response = wasm.callEntryPoint(inner, contract, "ibc_packet_receive", {
          packet: packetJson(packet),
          relayer,
        });
        const given = readMember(response, "acknowledgement", readBytes);
        answered = true;
        return wasm.handleResponse(inner, contract, response, given);
      });
    } catch (error) {
      // By trapping, a contract puts the packet off rather than rejecting it.
      if (!(error instanceof ChainError) || (!answered && error.is(vmError))) throw error;
      context.emit(packetReceivedEvent, { ...about, success: "false", error: error.message });
      return { failure: error.definition, withCodespace: true };
    }
    if (!acknowledgement) leaveUnanswered(context, packet);
    context.emit(packetReceivedEvent, { ...about, success: "true" });
    return { acknowledgement };
  }

  return {
    openChannel(context, channel) {
      const contract = contractAt(context, channel.portId);
      // This also refuses other spellings of the address, so a contract has one port.
      if (wasm.contractInfo(context, contract)?.ibcPortId !== channel.portId) {
        throw new ChainError(noPort, `no contract has the port ${channel.portId}`);
      }
      const message =
        channel.state === State.INIT
          ? { open_init: { channel: channelJson(channel) } }
          : { open_try: { channel: channelJson(channel), counterparty_version: channel.version } };
      const answer = wasm.callEntryPoint(context, contract, "ibc_channel_open", message);
      const version = readMember(answer, "version", readText) || channel.version;
      if (version === "" && channel.state === State.INIT) throw new ChainError(empty, "version");
      return version;
    },

    connectChannel(context, channel, counterpartyVersion) {
      const message =
        counterpartyVersion === undefined
          ? { open_confirm: { channel: channelJson(channel) } }
          : { open_ack: { channel: channelJson(channel), counterparty_version: counterpartyVersion } };
      tell(context, channel.portId, "ibc_channel_connect", message);
    },

    closeChannel: (context, channel, step) =>
      tell(context, channel.portId, "ibc_channel_close", {
        [`close_${step}`]: { channel: channelJson(channel) },
      }),

    receivePacket,

    acknowledgePacket: (context, packet, data, relayer) =>
      tell(context, packet.sourcePort, "ibc_packet_ack", {
        acknowledgement: { data },
        original_packet: packetJson(packet),
        relayer,
      }),

    timeoutPacket: (context, packet, relayer) =>
      tell(context, packet.sourcePort, "ibc_packet_timeout", { packet: packetJson(packet), relayer }),
  };
}
