import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import { type IdentifiedChannel, State } from "../../generated/ibc/core/channel/v1/channel_pb.ts";
import type { IbcKeeper } from "../../generated/ibc/keeper.ts";
import type { WasmExtension } from "../../generated/wasm/keeper.ts";
import { type Fields, readFields, readText, readVariant } from "../../vm/json.ts";
import type { Wasm } from "./application.ts";
import { channelJson } from "./json.ts";

const isOpen = (channel?: IdentifiedChannel): channel is IdentifiedChannel => channel?.state === State.OPEN;

export function createQueries(wasm: Wasm, ibc: IbcKeeper): WasmExtension["queries"] {
  const portOf = (context: Context, contract: Address, body: Fields = {}): string =>
    readText(body.port_id) || (wasm.contractInfo(context, contract)?.ibcPortId ?? "");

  const variants: Record<string, (context: Context, contract: Address, body: Fields) => object> = {
    port_id: (context, contract) => ({ port_id: portOf(context, contract) }),

    list_channels: (context, contract, body) => ({
      channels: [...ibc.channelsOfPort(context, portOf(context, contract, body))]
        .filter(isOpen)
        .map(channelJson),
    }),

    channel(context, contract, body) {
      const channel = ibc.channel(context, portOf(context, contract, body), readText(body.channel_id));
      return isOpen(channel) ? { channel: channelJson(channel) } : {};
    },
  };

  return {
    ibc(context, contract, json) {
      const variant = readVariant(json, variants);
      return variant?.[0](context, contract, readFields(variant[1]));
    },
  };
}
