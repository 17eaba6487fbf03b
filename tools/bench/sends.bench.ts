import { bestOfWasmd, startDevelopmentChain, using } from "./chains.ts";
import { type Figure, medianOf } from "./figure.ts";
import { sendsPerSecond, type Target } from "./load.ts";

export const sendCount = 20_000;

const sendRate = (target: Target): Promise<number> => sendsPerSecond(target, sendCount);

let measured: ReturnType<typeof bestOfWasmd> | undefined;

/** Measured once in a run, for all figures that it is the baseline of. */
export function wasmdSendRate(): ReturnType<typeof bestOfWasmd> {
  measured ??= bestOfWasmd(sendRate);
  return measured;
}

export async function measure(): Promise<Figure[]> {
  const value = await medianOf(3, () => using(startDevelopmentChain(), sendRate));
  return [
    {
      name: "Sends, embedded producer",
      unit: "/s",
      value,
      ...(await wasmdSendRate()),
      target: { atLeast: 3 },
    },
  ];
}
