/** One measurement, beside the one that it is compared with. */
export interface Figure {
  readonly name: string;
  readonly unit: string;
  readonly value: number;
  /** The peer's figure, or Weft's own in another setting. */
  readonly baseline?: number;
  /** Bounds `value / baseline` or, without a baseline, `value`. */
  readonly target?: { readonly atLeast: number } | { readonly atMost: number };
  readonly note?: string;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Milliseconds. */
export async function timed(run: () => unknown): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** The median of some runs, one after the other. */
export async function medianOf(runs: number, measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < runs) values.push(await measure());
  return median(values);
}

/** The medians of two measurements that take turns, so that a change in the machine's speed reaches both. */
export async function inTurns(
  runs: number,
  value: (run: number) => Promise<number>,
  baseline: (run: number) => Promise<number>,
): Promise<{ value: number; baseline: number }> {
  const values: number[] = [];
  const baselines: number[] = [];
  for (let run = 0; run < runs; run++) {
    baselines.push(await baseline(run));
    values.push(await value(run));
  }
  return { value: median(values), baseline: median(baselines) };
}

const show = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export const tableHead =
  "| Figure | Weft | Baseline | Ratio | Target | Met | Note |\n|---|---|---|---|---|---|---|";

export function tableRow({ name, unit, value, baseline, target, note = "" }: Figure): string {
  const judged = baseline === undefined ? value : value / baseline;
  const [bound, met] = !target
    ? ["", undefined]
    : "atLeast" in target
      ? [`≥ ${show(target.atLeast)}`, judged >= target.atLeast]
      : [`≤ ${show(target.atMost)}`, judged <= target.atMost];
  const compared = baseline === undefined ? ["", ""] : [`${show(baseline)} ${unit}`, show(judged)];
  const verdict = met === undefined ? "" : met ? "yes" : "**no**";
  return `| ${[name, `${show(value)} ${unit}`, ...compared, bound, verdict, note].join(" | ")} |`;
}
