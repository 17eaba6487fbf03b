import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { isTrace } from "../../encoding/denom-trace.ts";
import { type Denom, DenomSchema } from "../../generated/ibc/applications/transfer/v1/transfer_pb.ts";
import { denomNotFound, invalidDenom } from "../../generated/transfer/errors.ts";
import { denoms } from "./state.ts";

const maximumTraceBytes = 4096;

export const hopsOf = ({ trace }: Denom): string[] => trace.map((hop) => `${hop.portId}/${hop.channelId}`);

export const pathOf = (denom: Denom): string => [...hopsOf(denom), denom.base].join("/");

/** A base denom may hold slashes itself, so a pair counts as a hop only if it ends in a channel's name. */
export function parsePath(path: string): Denom {
  if (Buffer.byteLength(path) > maximumTraceBytes) {
    throw new ChainError(invalidDenom, `a trace has at most ${maximumTraceBytes} bytes`);
  }
  const parts = path.split("/");
  const trace = [];
  let start = 0;
  for (; start + 2 < parts.length && /^channel-\d+$/.test(parts[start + 1]); start += 2) {
    trace.push({ portId: parts[start], channelId: parts[start + 1] });
  }
  const base = parts.slice(start).join("/");
  // SQL text cannot hold NUL, and no chain has control characters in a denom.
  if (base.trim() === "" || /\p{Cc}/u.test(path)) {
    throw new ChainError(invalidDenom, "the denom is blank or has control characters");
  }
  return create(DenomSchema, { base, trace });
}

/** Finds a voucher by its hash, with or without `ibc/`, in either case. */
export function requireVoucher(context: Context, name: string): Denom {
  const hash = /^(?:ibc\/)?([0-9A-Fa-f]{64})$/.exec(name)?.[1];
  if (!hash) throw new ChainError(invalidDenom, "a voucher is named by ibc/ and 64 hex digits");
  const denom = denoms.get(context, hash.toUpperCase());
  if (!denom) throw new ChainError(denomNotFound, hash);
  return denom;
}

/** How a packet names a coin of this chain. */
export function pathOfLocal(context: Context, denom: string): string {
  if (isTrace(denom))
    throw new ChainError(invalidDenom, `${denom} looks like a trace; name a voucher by its hash`);
  return denom.startsWith("ibc/") ? pathOf(requireVoucher(context, denom)) : pathOf(parsePath(denom));
}
