import { hash } from "node:crypto";

/** A voucher's trace starts with the place where it entered this chain. */
export const isTrace = (path: string): boolean => /^transfer\/channel-\d+\//.test(path);

export const traceHash = (path: string): string => hash("sha256", path, "hex").toUpperCase();

/** The denom that the bank knows a coin by: a hash for a voucher's trace, and otherwise the text itself. */
export const localDenom = (path: string): string => (isTrace(path) ? `ibc/${traceHash(path)}` : path);
