// Times and durations as Go programs write them. Both count nanoseconds.
import { second, timeToWire } from "./time.ts";

/** RFC 3339 in UTC, with as many decimals as the time needs. */
export function formatTime(time: bigint): string {
  const { seconds, nanos } = timeToWire(time);
  const fraction = `.${String(nanos).padStart(9, "0")}`.replace(/\.?0*$/, "");
  return `${new Date(Number(seconds) * 1000).toISOString().slice(0, -5)}${fraction}Z`;
}

/** Undefined for text that is not an RFC 3339 time. */
export function parseTime(text: string): bigint | undefined {
  const match = /^(\d{4}-\d\d-(\d\d))[T ](\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/.exec(
    text.toUpperCase(),
  );
  if (!match) return undefined;
  const [, date, day, clock, fraction = "", zone] = match;
  const milliseconds = Date.parse(`${date}T${clock}${zone}`);
  // Date takes 30 February for a day in March.
  if (Number.isNaN(milliseconds) || new Date(date).getUTCDate() !== Number(day)) return undefined;
  return BigInt(milliseconds) * millisecond + BigInt(fraction.padEnd(9, "0"));
}

export const millisecond = 1_000_000n;

const units: Record<string, bigint> = {
  ns: 1n,
  us: 1000n,
  µs: 1000n,
  ms: millisecond,
  s: second,
  m: 60n * second,
  h: 3600n * second,
  d: 86400n * second,
};

/** Undefined for text that is not a duration such as `500ms`, `1.5s`, `1h30m` or `7d`. */
export function parseDuration(text: string): bigint | undefined {
  if (text === "0") return 0n;
  let total = 0n;
  let length = 0;
  for (const [part, whole, fraction = "", unit] of text.matchAll(
    /(\d{1,19})(?:\.(\d{1,19}))?(ns|us|µs|ms|s|m|h|d)/gy,
  )) {
    total += (BigInt(whole + fraction) * units[unit]) / 10n ** BigInt(fraction.length);
    length += part.length;
  }
  return length > 0 && length === text.length ? total : undefined;
}
