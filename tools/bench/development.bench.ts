import { connect } from "../../src/client/connection.ts";
import { devControls } from "../../src/client/dev-controls.ts";
import { startWasmd } from "../interop/wasmd.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, medianOf, timed } from "./figure.ts";
import { commit, funder, type Target } from "./load.ts";

/** From the broadcast of a signed send until `tx` finds it, asking every millisecond. */
async function latency(target: Target): Promise<number> {
  const sender = await funder(target);
  return medianOf(101, () => {
    const transaction = sender.send(sender.address);
    return timed(() => commit(target, transaction));
  });
}

/** Each of the hundred blocks holds a send. */
async function revertTime(target: Target): Promise<number> {
  const connection = connect(target.rpc);
  const controls = devControls(connection.call);
  const sender = await funder(target);
  const id = await controls.snapshot();
  return medianOf(5, async () => {
    await sender.refresh(connection);
    for (let block = 0; block < 100; block++) await commit(target, sender.send(sender.address));
    return timed(() => controls.revert(id));
  });
}

function startTime(): Promise<number> {
  const began = performance.now();
  return using(startDevelopmentChain(), async () => performance.now() - began);
}

export async function measure(): Promise<Figure[]> {
  return [
    {
      name: "Broadcast to committed",
      unit: "ms",
      value: await using(startDevelopmentChain(), latency),
      baseline: await using(startWasmd({ blockTime: "0s" }), latency),
      target: { atMost: 0.5 },
      note: "median of 101 sends, one after the other; wasmd with timeout_commit 0s",
    },
    {
      name: "Revert 100 blocks",
      unit: "ms",
      value: await using(startDevelopmentChain(), revertTime),
      baseline: await medianOf(5, startTime),
      target: { atMost: 0.1 },
      note: "one send in each block, against starting a new Weft chain",
    },
  ];
}
