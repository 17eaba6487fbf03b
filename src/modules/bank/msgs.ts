import { requireCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { addCoins, isDenom, subtractCoins } from "../../encoding/coins.ts";
import { multipleSenders, noInputs, noOutputs, sumsDiffer } from "../../generated/bank/errors.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import type { SendEnabled } from "../../generated/cosmos/bank/v1beta1/bank_pb.ts";
import { Msg } from "../../generated/cosmos/bank/v1beta1/tx_pb.ts";
import type { Keeper } from "./keeper.ts";
import { params, sendEnabled } from "./state.ts";

export function overrideSends(
  context: Context,
  overrides: readonly SendEnabled[],
  dropped: readonly string[] = [],
): void {
  const seen = new Set<string>();
  for (const denom of [...overrides.map((override) => override.denom), ...dropped]) {
    if (!isDenom(denom)) throw new ChainError(invalidRequest, `invalid denom: ${denom}`);
    if (seen.has(denom)) throw new ChainError(invalidRequest, `duplicate denom entries found for ${denom}`);
    seen.add(denom);
  }
  for (const { denom, enabled } of overrides) sendEnabled.set(context, denom, { value: enabled });
  for (const denom of dropped) sendEnabled.delete(context, denom);
}

export function createMsgs(
  keeper: Keeper,
  requireAuthority: (context: Context, address: string) => void,
): Implementation {
  return implement(Msg, {
    send(context, message) {
      const from = context.address(message.fromAddress, "from address");
      const to = context.address(message.toAddress, "to address");
      const coins = requireCoins(message.amount);
      keeper.requireSendEnabled(context, coins);
      keeper.requireReceiver(context, to);
      keeper.send(context, from, to, coins);
      return {};
    },

    multiSend(context, { inputs, outputs }) {
      if (inputs.length === 0) throw new ChainError(noInputs);
      if (inputs.length > 1) throw new ChainError(multipleSenders);
      if (outputs.length === 0) throw new ChainError(noOutputs);
      const from = context.address(inputs[0].address, "input address");
      const total = requireCoins(inputs[0].coins);
      const payments = outputs.map(({ address, coins }) => ({
        to: context.address(address, "output address"),
        coins: requireCoins(coins),
      }));
      const paid = addCoins(payments.flatMap(({ coins }) => coins));
      if (subtractCoins(total, paid).length > 0) throw new ChainError(sumsDiffer);
      keeper.requireSendEnabled(context, total);
      for (const { to } of payments) keeper.requireReceiver(context, to);
      keeper.sendToMany(context, from, total, payments);
      return {};
    },

    updateParams(context, message) {
      requireAuthority(context, message.authority);
      if (!message.params || message.params.sendEnabled.length > 0) {
        throw new ChainError(
          invalidRequest,
          "params are needed, without send_enabled: use MsgSetSendEnabled for that",
        );
      }
      params.set(context, message.params);
      return {};
    },

    setSendEnabled(context, message) {
      requireAuthority(context, message.authority);
      overrideSends(context, message.sendEnabled, message.useDefaultFor);
      return {};
    },
  });
}
