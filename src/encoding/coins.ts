import type { Coin as WireCoin } from "../generated/cosmos/base/v1beta1/coin_pb.ts";
import { UserError } from "./user-error.ts";

export type { WireCoin };

export interface Coin {
  readonly denom: string;
  readonly amount: bigint;
}

/** Valid coins are positive and sorted by denom, each denom once. */
export type Coins = readonly Coin[];

export const maximumAmount = 2n ** 256n - 1n;

export const isDenom = (text: string): boolean => /^[a-zA-Z][a-zA-Z0-9/:._-]{2,127}$/.test(text);

/** A decimal integer of at most 256 bits, with either sign. Empty text is protobuf's unset zero. */
export function parseAmount(text: string): bigint | undefined {
  // A leading zero would mean octal to the SDK, so it is refused rather than read differently.
  if (!/^(-?(0|[1-9]\d{0,77}))?$/.test(text)) return undefined;
  const amount = BigInt(text);
  return amount <= maximumAmount && amount >= -maximumAmount ? amount : undefined;
}

export function coinFromWire({ denom, amount: text }: Pick<WireCoin, "denom" | "amount">): Coin {
  const amount = parseAmount(text);
  if (amount === undefined) throw new UserError(`the amount "${text}" is no integer of at most 256 bits`);
  return { denom, amount };
}

export function coinToWire({ denom, amount }: Coin): WireCoin {
  return { $typeName: "cosmos.base.v1beta1.Coin", denom, amount: amount.toString() };
}

export const coinsFromWire = (coins: readonly Pick<WireCoin, "denom" | "amount">[]): Coins =>
  coins.map(coinFromWire);
export const coinsToWire = (coins: Coins): WireCoin[] => coins.map(coinToWire);

export function formatCoins(coins: readonly (Coin | WireCoin)[]): string {
  let text = "";
  for (const { amount, denom } of coins) text += `${text && ","}${amount}${denom}`;
  return text;
}

/** Why the coins are not valid, or undefined if they are. */
export function coinsProblem(coins: Coins): string | undefined {
  let previous = "";
  for (const { denom, amount } of coins) {
    if (!isDenom(denom)) return `invalid denom: ${denom}`;
    if (amount <= 0n) return `the amount of ${denom} is not positive`;
    if (denom === previous) return `duplicate denomination ${denom}`;
    if (denom < previous) return `denomination ${denom} is not sorted`;
    previous = denom;
  }
  return undefined;
}

/** Merges any coins into sorted ones without zeros. */
export function addCoins(...lists: readonly Coins[]): Coins {
  const totals = new Map<string, bigint>();
  for (const coins of lists) {
    for (const { denom, amount } of coins) totals.set(denom, (totals.get(denom) ?? 0n) + amount);
  }
  return [...totals]
    .filter(([, amount]) => amount !== 0n)
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([denom, amount]) => ({ denom, amount }));
}

/** The difference, which is negative in a denom where `right` has more. */
export function subtractCoins(left: Coins, right: Coins): Coins {
  return addCoins(
    left,
    right.map(({ denom, amount }) => ({ denom, amount: -amount })),
  );
}

export const amountOf = (coins: Coins, denom: string): bigint =>
  coins.find((coin) => coin.denom === denom)?.amount ?? 0n;

function splitCoins(text: string, number: RegExp, example: string): [amount: string, denom: string][] {
  const parts = text.trim() === "" ? [] : text.split(",");
  return parts.map((part) => {
    const [, amount = "", denom = ""] = /^([\d.]*)\s*(.*)$/s.exec(part.trim()) ?? [];
    if (number.test(amount) && isDenom(denom)) return [amount, denom];
    throw new UserError(`"${part}" is not an amount followed by a denom, such as ${example}`);
  });
}

/** Reads coins as people type them: `10uxrn,5carbon`. */
export function parseCoins(text: string): Coins {
  const parts = splitCoins(text, /^\d{1,78}$/, "10uxrn");
  const coins = addCoins(parts.map(([amount, denom]) => ({ denom, amount: BigInt(amount) })));
  const excessive = coins.find((coin) => coin.amount > maximumAmount);
  if (excessive) throw new UserError(`the amount of ${excessive.denom} has more than 256 bits`);
  return coins;
}

/** One unit of a price, which has 18 decimal places as the SDK's decimals do. */
export const priceUnit = 10n ** 18n;

/** Reads gas prices such as `0.025uxrn`. Each amount is scaled by `priceUnit`. */
export function parseGasPrices(text: string): Coins {
  return addCoins(
    splitCoins(text, /^(\d{1,40}(\.\d{1,18})?|\.\d{1,18})$/, "0.025uxrn").map(([amount, denom]) => {
      const [whole, fraction = ""] = amount.split(".");
      return { denom, amount: BigInt(whole + fraction.padEnd(18, "0")) };
    }),
  );
}

/** What `gas` costs at each price, rounded up. */
export function feeForGas(prices: Coins, gas: bigint): Coins {
  return prices.map(({ denom, amount }) => ({ denom, amount: (amount * gas + priceUnit - 1n) / priceUnit }));
}
