import { readFileSync } from "node:fs";
import { type Program, startWeft, type WeftProcess } from "../interop/programs.ts";
import { startWasmd, wasmdIdentityFlags } from "../interop/wasmd.ts";
import type { Target } from "./load.ts";

/** `weft dev` with no change of settings, under wasmd's prefix and denom. */
export const startDevelopmentChain = (...flags: string[]): Promise<WeftProcess> =>
  startWeft(["dev", "--temp", "--json", ...wasmdIdentityFlags, ...flags]);

export async function using<Started extends Pick<Program, "stop">, Result>(
  starting: Promise<Started>,
  use: (started: Started) => Promise<Result>,
): Promise<Result> {
  const started = await starting;
  try {
    return await use(started);
  } finally {
    await started.stop();
  }
}

/** wasmd's highest rate over several pauses between blocks, each on a new chain. */
export async function bestOfWasmd(
  rate: (target: Target) => Promise<number>,
): Promise<{ baseline: number; note: string }> {
  let best = { baseline: 0, note: "" };
  for (const blockTime of ["100ms", "250ms", "500ms", "1s"]) {
    const baseline = await using(startWasmd({ blockTime }), rate);
    if (baseline > best.baseline) best = { baseline, note: `wasmd is best with timeout_commit ${blockTime}` };
  }
  return best;
}

/** In megabytes, from Linux's /proc: the resident memory now, or its peak. */
export function memoryOf(pid: number | undefined, field: "VmRSS" | "VmHWM" = "VmRSS"): number {
  const kilobytes = new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
  return Number(kilobytes) / 1024;
}
