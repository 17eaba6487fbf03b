import { type Implementation, implement } from "../../../app/service.ts";
import { Msg } from "../../../generated/ibc/core/channel/v1/tx_pb.ts";
import { receivePacket } from "../packet/receive.ts";
import { acknowledgePacket, timeOutOnClose, timeOutPacket } from "../packet/settle.ts";
import type { Ports } from "../ports.ts";
import { closeConfirm, closeInit, openAck, openConfirm, openInit, openTry } from "./handshake.ts";
import { keyOf } from "./records.ts";

export function createChannelMsgs(ports: Ports): Implementation {
  return implement(Msg, {
    channelOpenInit(context, message) {
      const { channelId, version } = openInit(context, ports, message);
      return { channelId, version };
    },
    channelOpenTry(context, message) {
      const { channelId, version } = openTry(context, ports, message);
      return { channelId, version };
    },
    channelOpenAck(context, message) {
      openAck(context, ports, message);
      return {};
    },
    channelOpenConfirm(context, message) {
      openConfirm(context, ports, message);
      return {};
    },
    channelCloseInit(context, message) {
      closeInit(context, ports, keyOf(message));
      return {};
    },
    channelCloseConfirm(context, message) {
      closeConfirm(context, ports, message);
      return {};
    },
    recvPacket: (context, message) => ({ result: receivePacket(context, ports, message) }),
    acknowledgement: (context, message) => ({ result: acknowledgePacket(context, ports, message) }),
    timeout: (context, message) => ({ result: timeOutPacket(context, ports, message) }),
    timeoutOnClose: (context, message) => ({ result: timeOutOnClose(context, ports, message) }),
  });
}
