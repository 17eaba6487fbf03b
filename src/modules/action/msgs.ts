import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { packAny } from "../../encoding/any.ts";
import { toHex } from "../../encoding/binary.ts";
import { maxChainLength } from "../../generated/action/constants.ts";
import { chainTooLong } from "../../generated/action/errors.ts";
import { delegateEvent, issueCredentialEvent, undelegateEvent } from "../../generated/action/events.ts";
import { MsgSendSchema } from "../../generated/cosmos/bank/v1beta1/tx_pb.ts";
import { Msg } from "../../generated/weft/action/v1/tx_pb.ts";
import { addCredential } from "./credentials.ts";
import { addLink, linkFromText, linkToText, removeLink, requireChain } from "./delegations.ts";
import type { Keeper } from "./keeper.ts";
import { checkCredentialId } from "./kinds.ts";

export function createMsgs(keeper: Keeper): Implementation {
  return implement(Msg, {
    delegate(context, message) {
      const capability = keeper.kinds.read(context, message.capability);
      const link = linkFromText(context, message, capability);
      if (requireChain(context, link.delegator, capability).length > maxChainLength) {
        throw new ChainError(chainTooLong, `at most ${maxChainLength} delegations`);
      }
      addLink(context, link);
      context.emit(delegateEvent, linkToText(context, link));
      return {};
    },

    undelegate(context, message) {
      const link = linkFromText(context, message, keeper.kinds.read(context, message.capability));
      removeLink(context, link);
      context.emit(undelegateEvent, linkToText(context, link));
      return {};
    },

    execute: (context, { actor, actions }) => ({
      responses: keeper.execute(context, context.address(actor, "actor"), actions),
    }),

    send(context, { actor, fromAddress, toAddress, amount }) {
      const account = context.address(fromAddress, "from address");
      keeper.require(context, context.address(actor, "actor"), `send/${fromAddress}`);
      keeper.dispatchFor(context, account, packAny(MsgSendSchema, { fromAddress, toAddress, amount }));
      return {};
    },

    issueCredential(context, message) {
      const { credentialId, claim } = message;
      checkCredentialId(credentialId);
      keeper.require(
        context,
        context.address(message.actor, "actor"),
        `credential/${message.issuer}/${credentialId}`,
      );
      const { issuer, subject } = addCredential(context, keeper, {
        ...message,
        height: context.block.height,
      });
      context.emit(issueCredentialEvent, {
        issuer,
        subject,
        credential_id: credentialId,
        claim: toHex(claim),
      });
      return {};
    },
  });
}
