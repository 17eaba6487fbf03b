import { create } from "@bufbuild/protobuf";
import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement } from "../../app/service.ts";
import type { Address } from "../../encoding/address.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { CoinSchema } from "../../generated/cosmos/base/v1beta1/coin_pb.ts";
import { maxInitialBalances } from "../../generated/token/constants.ts";
import {
  duplicateBalance,
  notMinter,
  tooManyBalances,
  unclearSuccessor,
} from "../../generated/token/errors.ts";
import { changeMinterEvent, createDenomEvent, mintEvent } from "../../generated/token/events.ts";
import { Msg } from "../../generated/weft/token/v1/tx_pb.ts";
import {
  addToken,
  checkUnclaimed,
  type Keepers,
  mint,
  mintCapability,
  requireToken,
  saveToken,
} from "./keeper.ts";

export function createMsgs(keepers: Keepers): Implementation {
  return implement(Msg, {
    createDenom(context, { creator, denom, minter, initialBalances }) {
      if (initialBalances.length > maxInitialBalances) {
        throw new ChainError(tooManyBalances, `at most ${maxInitialBalances}`);
      }
      // A minter left out by mistake would fix the supply for good.
      context.address(minter, "minter");
      checkUnclaimed(context, keepers, denom);
      context.emit(createDenomEvent, addToken(context, keepers, { denom, creator, minter }));
      const paid = new Set<Address>();
      for (const { address, amount } of initialBalances) {
        const holder = context.address(address, "holder");
        if (paid.has(holder)) throw new ChainError(duplicateBalance, address);
        paid.add(holder);
        mint(context, keepers, holder, create(CoinSchema, { denom, amount }));
      }
      return {};
    },

    mint(context, { actor, recipient, amount = create(CoinSchema) }) {
      const { denom } = requireToken(context, amount.denom);
      keepers.action.require(context, context.address(actor, "actor"), mintCapability(denom));
      mint(context, keepers, context.address(recipient, "recipient"), amount);
      context.emit(mintEvent, { actor, recipient, amount: formatCoins([amount]) });
      return {};
    },

    changeMinter(context, message) {
      if (message.endMinting !== (message.newMinter === "")) throw new ChainError(unclearSuccessor);
      const token = requireToken(context, message.denom);
      const former = context.address(message.minter, "minter");
      if (context.bech32(former) !== token.minter) throw new ChainError(notMinter, message.minter);
      keepers.action.revokeRoot(context, former, mintCapability(token.denom));
      context.emit(changeMinterEvent, saveToken(context, keepers, { ...token, minter: message.newMinter }));
      return {};
    },
  });
}
