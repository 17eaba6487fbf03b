import { randomInt } from "node:crypto";
import type { TxOptions } from "../../client/transaction.ts";
import { coinsFromWire, parseGasPrices } from "../../encoding/coins.ts";
import { millisecond } from "../../encoding/time-text.ts";
import { UserError } from "../../encoding/user-error.ts";
import {
  naming,
  parseCoinsArgument,
  parseDurationArgument,
  parseIntegerArgument,
  parseOptionalInteger,
  refuse,
} from "../arguments.ts";
import type { Session } from "../session.ts";

function parseGas(text: string | undefined): bigint | "auto" | undefined {
  if (!text || text === "auto") return text ? "auto" : undefined;
  return /^\d+$/.test(text)
    ? parseIntegerArgument(text, "--gas")
    : refuse("--gas", 'a whole number or "auto"', text);
}

function parseGasAdjustment(text = "1"): number {
  return Number(text) > 0 && Number(text) <= 1000
    ? Number(text)
    : refuse("--gas-adjustment", "a factor such as 1.3", text);
}

/** The digits below a millisecond are random, as the time is also an unordered transaction's nonce. */
async function timeAfter(session: Session, duration: bigint): Promise<bigint> {
  return (await session.now()) - millisecond + BigInt(randomInt(1e6)) + duration;
}

/** What the usual flags ask of a transaction. */
export async function readTxOptions(session: Session): Promise<TxOptions> {
  const { flags } = session;
  if (flags.fees && flags.gasPrices) throw new UserError("give --fees or --gas-prices, not both");
  if (flags.unordered && !flags.timeoutDuration)
    throw new UserError("--unordered needs --timeout-duration, such as 90s");
  if (flags.unordered && Number(flags.sequence ?? 0) !== 0)
    throw new UserError("--unordered takes no --sequence");
  return {
    gas: flags.dryRun ? "auto" : parseGas(flags.gas),
    gasAdjustment: parseGasAdjustment(flags.gasAdjustment),
    fees: flags.fees ? coinsFromWire(parseCoinsArgument(flags.fees, "--fees")) : undefined,
    gasPrices: naming("--gas-prices", () => parseGasPrices(flags.gasPrices ?? "")),
    feePayer: flags.feePayer && (await session.address(flags.feePayer, "--fee-payer")),
    feeGranter: flags.feeGranter && (await session.address(flags.feeGranter, "--fee-granter")),
    memo: flags.note,
    timeoutHeight: parseOptionalInteger(flags.timeoutHeight, "--timeout-height"),
    timeoutTimestamp:
      flags.timeoutDuration &&
      (await timeAfter(session, parseDurationArgument(flags.timeoutDuration, "--timeout-duration"))),
    unordered: flags.unordered,
    nonAtomic: flags.nonAtomic,
  };
}
