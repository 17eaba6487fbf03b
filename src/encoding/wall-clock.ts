import { millisecond } from "./time-text.ts";

/** This machine's time in nanoseconds since 1970. The state machine must not read it. */
export const wallClock = (): bigint => BigInt(Date.now()) * millisecond;
