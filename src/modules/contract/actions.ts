import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { packAny } from "../../encoding/any.ts";
import type { WireCoin } from "../../encoding/coins.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { maximumActions } from "../../generated/contract/constants.ts";
import { beyondCapabilities, invalidTransition } from "../../generated/contract/errors.ts";
import { CoinSchema } from "../../generated/cosmos/base/v1beta1/coin_pb.ts";
import { MsgSendSchema } from "../../generated/weft/action/v1/tx_pb.ts";
import { MsgCreateContractSchema } from "../../generated/weft/contract/v1/tx_pb.ts";
import type { Action, Transition } from "../../generated/weft/contract/v1/types_pb.ts";
import { MsgMintSchema } from "../../generated/weft/token/v1/tx_pb.ts";
import { contractAddress, type Keepers, type StoredContract } from "./records.ts";

/** The entry of a contract's capabilities that an action needs. */
function capabilityFor({ kind }: Action, ownDenom: string): string | undefined {
  if (kind.case === "pay") return kind.value.from ? `send/${kind.value.from}` : "send";
  return kind.case === "mint" ? `mint/${kind.value.amount?.denom || ownDenom}` : kind.case;
}

export function checkActions(context: Context, { terms }: StoredContract, { actions }: Transition): void {
  if (actions.length > maximumActions)
    throw new ChainError(invalidTransition, `over ${maximumActions} actions`);
  for (const action of actions) {
    const capability = capabilityFor(action, context.scope.denom);
    if (!capability) throw new ChainError(invalidTransition, "an action is empty");
    if (!terms.capabilities.includes(capability))
      throw new ChainError(beyondCapabilities, excerpt(capability));
  }
}

export function runAction(
  context: Context,
  keepers: Keepers,
  contract: StoredContract,
  { kind }: Action,
): void {
  const { address: actor, terms } = contract;
  const account = contractAddress(contract.id);
  const store = (ntriples: string): string => keepers.data.storeGraph(context, account, ntriples).uri;
  const execute = (message: ReturnType<typeof packAny>) =>
    keepers.action.execute(context, account, [message]);
  const coin = (given: WireCoin = create(CoinSchema)): WireCoin => ({
    ...given,
    denom: given.denom || context.scope.denom,
  });

  switch (kind.case) {
    case "pay": {
      const { from, to, amount } = kind.value;
      execute(
        packAny(MsgSendSchema, { actor, fromAddress: from || actor, toAddress: to, amount: [coin(amount)] }),
      );
      break;
    }
    case "mint":
      execute(packAny(MsgMintSchema, { actor, recipient: kind.value.to, amount: coin(kind.value.amount) }));
      break;
    case "create": {
      const { code, state, deposit } = kind.value;
      const start = { state: state && store(state), deposit: deposit ? [coin(deposit)] : [] };
      execute(packAny(MsgCreateContractSchema, { actor, code, terms, ...start }));
      break;
    }
    case "sign":
      store(kind.value);
  }
}
