import { setTimeout } from "node:timers/promises";
import type { Program } from "../interop/programs.ts";
import { initializeWasmd, launchWasmd, startWasmd } from "../interop/wasmd.ts";
import { memoryOf, startDevelopmentChain, using } from "./chains.ts";
import { type Figure, medianOf } from "./figure.ts";

function startTime(start: () => Promise<Program>): Promise<number> {
  const began = performance.now();
  return using(start(), async () => performance.now() - began);
}

const idleMemory = (starting: Promise<Program>): Promise<number> =>
  using(starting, (program) => setTimeout(10_000).then(() => memoryOf(program.child.pid)));

export async function measure(): Promise<Figure[]> {
  const weft = await medianOf(7, () => startTime(startDevelopmentChain));
  const launchOnly = await medianOf(3, async () => {
    const home = await initializeWasmd({ blockTime: "0s" });
    return startTime(() => launchWasmd(home));
  });
  return [
    {
      name: "New chain to first block",
      unit: "ms",
      value: weft,
      baseline: await medianOf(3, () => startTime(() => startWasmd({ blockTime: "0s" }))),
      target: { atMost: 0.5 },
      note: `with wasmd's five set-up commands; its start alone takes ${Math.round(launchOnly)} ms`,
    },
    {
      name: "Idle memory",
      unit: "MB",
      value: await idleMemory(startDevelopmentChain()),
      baseline: await idleMemory(startWasmd({ blockTime: "5s" })),
      target: { atMost: 0.5 },
      note: "resident, ten seconds after the start",
    },
  ];
}
