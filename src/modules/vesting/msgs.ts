import { create } from "@bufbuild/protobuf";
import { requireCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { addCoins, type Coins, coinsToWire } from "../../encoding/coins.ts";
import { second } from "../../encoding/time.ts";
import type { AuthKeeper, VestingAccount } from "../../generated/auth/keeper.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import { Msg } from "../../generated/cosmos/vesting/v1beta1/tx_pb.ts";
import {
  BaseVestingAccountSchema,
  ContinuousVestingAccountSchema,
  DelayedVestingAccountSchema,
  PeriodicVestingAccountSchema,
  PermanentLockedAccountSchema,
} from "../../generated/cosmos/vesting/v1beta1/vesting_pb.ts";

export interface Keepers {
  readonly auth: Pick<AuthKeeper, "getAccount" | "newAccount" | "setAccount">;
  readonly bank: Pick<BankKeeper, "requireReceiver" | "requireSendEnabled" | "send">;
}

const latestTime = 2n ** 63n - 1n;

export function createMsgs({ auth, bank }: Keepers): Implementation {
  /** `account` lacks only its base, which this adds. */
  function give(
    context: Context,
    { fromAddress, toAddress }: { fromAddress: string; toAddress: string },
    coins: Coins,
    endTime: bigint,
    account: VestingAccount,
  ): object {
    const from = context.address(fromAddress, "'from' address");
    const to = context.address(toAddress, "'to' address");
    bank.requireSendEnabled(context, coins);
    bank.requireReceiver(context, to);
    if (auth.getAccount(context, to))
      throw new ChainError(invalidRequest, `account ${toAddress} already exists`);
    const baseVestingAccount = create(BaseVestingAccountSchema, {
      baseAccount: auth.newAccount(context, to),
      originalVesting: coinsToWire(coins),
      endTime,
    });
    auth.setAccount(context, { ...account, baseVestingAccount });
    bank.send(context, from, to, coins);
    return {};
  }

  return implement(Msg, {
    createVestingAccount(context, message) {
      const coins = requireCoins(message.amount);
      if (message.endTime <= 0n) throw new ChainError(invalidRequest, "invalid end time");
      const account = message.delayed
        ? create(DelayedVestingAccountSchema)
        : create(ContinuousVestingAccountSchema, { startTime: context.block.time / second });
      return give(context, message, coins, message.endTime, account);
    },

    createPermanentLockedAccount: (context, message) =>
      give(context, message, requireCoins(message.amount), 0n, create(PermanentLockedAccountSchema)),

    createPeriodicVestingAccount(context, message) {
      const { startTime, vestingPeriods } = message;
      const endTime = vestingPeriods.reduce((end, { length }) => end + length, startTime);
      if (startTime < 1n) throw new ChainError(invalidRequest, `invalid start time of ${startTime}`);
      if (
        vestingPeriods.length === 0 ||
        vestingPeriods.some(({ length }) => length < 1n) ||
        endTime > latestTime
      ) {
        throw new ChainError(
          invalidRequest,
          "periods are needed, each of a positive length, that end before 2^63",
        );
      }
      const coins = addCoins(vestingPeriods.flatMap(({ amount }) => requireCoins(amount)));
      return give(
        context,
        message,
        coins,
        endTime,
        create(PeriodicVestingAccountSchema, { startTime, vestingPeriods }),
      );
    },
  });
}
