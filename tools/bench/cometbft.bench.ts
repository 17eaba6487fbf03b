import { peerProgram } from "../interop/peers.ts";
import { startTestnet } from "../interop/testnet.ts";
import { wasmdIdentityFlags } from "../interop/wasmd.ts";
import { using } from "./chains.ts";
import { type Figure, medianOf } from "./figure.ts";
import { sendRate, wasmdSendRate } from "./sends.bench.ts";

/** The load waits for each check, so this rate is bound by one round trip over the socket for each send. */
export async function measure(): Promise<Figure[]> {
  const start = () =>
    startTestnet(peerProgram("cometbft-0.38"), "--temp", "--validators", "1", ...wasmdIdentityFlags);
  return [
    {
      name: "Sends, under one CometBFT validator",
      unit: "/s",
      value: await medianOf(3, () => using(start(), sendRate)),
      ...(await wasmdSendRate()),
      target: { atLeast: 1 },
    },
  ];
}
