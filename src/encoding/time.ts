import type { Duration, Timestamp } from "@bufbuild/protobuf/wkt";

/** One second of block time, which counts nanoseconds since 1970. */
export const second = 1_000_000_000n;

/** Nanoseconds since 1970, or the length of a duration. */
export const timeFromWire = (timestamp: Timestamp | Duration | undefined): bigint =>
  timestamp ? timestamp.seconds * second + BigInt(timestamp.nanos) : 0n;

export function timeToWire(time: bigint): Timestamp {
  const nanoseconds = ((time % second) + second) % second;
  return {
    $typeName: "google.protobuf.Timestamp",
    seconds: (time - nanoseconds) / second,
    nanos: Number(nanoseconds),
  };
}
