import { addCoins, type Coins, coinsFromWire, priceUnit, subtractCoins } from "../../encoding/coins.ts";
import type { Account } from "../../generated/auth/keeper.ts";

function divideHalfToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRemainder = (dividend % divisor) * 2n;
  return twiceRemainder > divisor || (twiceRemainder === divisor && quotient % 2n === 1n)
    ? quotient + 1n
    : quotient;
}

/** What an account cannot spend at a time in seconds. */
export function lockedCoins(account: Account | undefined, now: bigint): Coins {
  if (!account || !("baseVestingAccount" in account) || !account.baseVestingAccount) return [];
  const { endTime, originalVesting } = account.baseVestingAccount;
  const original = coinsFromWire(originalVesting);
  if (account.$typeName === "cosmos.vesting.v1beta1.PermanentLockedAccount") return original;
  if (account.$typeName === "cosmos.vesting.v1beta1.DelayedVestingAccount")
    return now >= endTime ? [] : original;
  if (now <= account.startTime) return original;
  if (now >= endTime) return [];

  if (account.$typeName === "cosmos.vesting.v1beta1.ContinuousVestingAccount") {
    // Two roundings, as the SDK's decimals make.
    const share = divideHalfToEven((now - account.startTime) * priceUnit, endTime - account.startTime);
    const vested = original.map(({ denom, amount }) => ({
      denom,
      amount: divideHalfToEven(amount * share, priceUnit),
    }));
    return subtractCoins(original, vested);
  }
  let end = account.startTime;
  const waiting = account.vestingPeriods.filter(({ length }) => {
    end += length;
    return end > now;
  });
  return addCoins(waiting.flatMap(({ amount }) => coinsFromWire(amount)));
}
