import type { Command } from "commander";
import { millisecond } from "../../encoding/time-text.ts";
import { defaultLimits } from "../../generated/oracle/worker-constants.ts";
import type { Limits } from "../../oracle/evaluation.ts";
import { parseDurationArgument, refuse } from "../arguments.ts";
import type { Flags } from "../flags.ts";

const mostSeconds = 86_400;

export function parseCount(text: string, name: string, least: number, most: number): number {
  const count = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  return count >= least && count <= most
    ? count
    : refuse(name, `a whole number from ${least} to ${most}`, text);
}

export const addLimitFlags = (command: Command): Command =>
  command
    .option("--time-limit <duration>", "how long an evaluation may take", `${defaultLimits.seconds}s`)
    .option("--memory-limit <megabytes>", "how much memory it may take", `${defaultLimits.memoryMegabytes}`);

export function limitsOf({ timeLimit, memoryLimit }: Flags): Limits {
  const seconds = Number(parseDurationArgument(timeLimit, "--time-limit") / millisecond) / 1000;
  if (seconds <= 0 || seconds > mostSeconds) refuse("--time-limit", "a duration from 1ms to 24h", timeLimit);
  return { seconds, memoryMegabytes: parseCount(memoryLimit, "--memory-limit", 16, 4096) };
}
