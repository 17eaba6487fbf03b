import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { coinsFromWire } from "../../encoding/coins.ts";
import { timeFromWire, timeToWire } from "../../encoding/time.ts";
import { maximumReasonBytes } from "../../generated/contract/constants.ts";
import { challengeUpheld, notArbiter, wrongState } from "../../generated/contract/errors.ts";
import { challengeEvent, decisionEvent } from "../../generated/contract/events.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import { Decision, Msg } from "../../generated/weft/contract/v1/tx_pb.ts";
import { ProcessingState } from "../../generated/weft/contract/v1/types_pb.ts";
import { createContract, payIn } from "./creation.ts";
import { contractAddress, type Keepers, requireContract, type StoredContract, update } from "./records.ts";
import { abandon, finalize, returnBalance, returnChallengeBond, start } from "./transitions.ts";

function contractIn(context: Context, address: string, ...states: ProcessingState[]): StoredContract {
  const contract = requireContract(context, context.address(address, "contract"));
  if (states.includes(contract.processingState)) return contract;
  throw new ChainError(wrongState, `it is in ${ProcessingState[contract.processingState]}`);
}

function requireArbiter(context: Context, signer: string, { terms }: StoredContract): void {
  if (context.bech32(context.address(signer)) === terms.arbiter) return;
  throw new ChainError(notArbiter, `that is ${terms.arbiter}`);
}

export const createMsgs = (keepers: Keepers): Implementation =>
  implement(Msg, {
    createContract: (context, message) => ({ address: createContract(context, keepers, message) }),

    sendInput(context, message) {
      const contract = contractIn(context, message.contract, ProcessingState.CAN_ACCEPT_INPUT);
      return {
        requestId: start(
          context,
          keepers,
          contract,
          context.address(message.sender, "sender"),
          message.input,
        ),
      };
    },

    challenge(context, message) {
      const contract = contractIn(context, message.contract, ProcessingState.CHALLENGE_WINDOW);
      const { id, address, terms, requestId } = contract;
      const { reason } = message;
      if (contract.challenge) throw new ChainError(wrongState, "the transition has been challenged already");
      if (Buffer.byteLength(reason) > maximumReasonBytes) {
        throw new ChainError(invalidRequest, `a reason has at most ${maximumReasonBytes} bytes`);
      }
      const payer = context.address(message.challenger, "challenger");
      payIn(context, keepers, payer, contractAddress(id), coinsFromWire(terms.challengeBond));
      const challenger = context.bech32(payer);
      update(context, contract, {
        challenge: { $typeName: "weft.contract.v1.Challenge", challenger, reason, dismissed: false },
        windowEnd: timeToWire(context.block.time + timeFromWire(terms.decisionWindow)),
      });
      context.emit(challengeEvent, { contract: address, challenger, request_id: requestId });
      return {};
    },

    decide(context, message) {
      const contract = contractIn(context, message.contract, ProcessingState.CHALLENGE_WINDOW);
      const { address, challenge, requestId } = contract;
      requireArbiter(context, message.arbiter, contract);
      if (!challenge || challenge.dismissed || (message.requestId || requestId) !== requestId) {
        throw new ChainError(wrongState, "there is no such challenge to decide");
      }
      const upheld = message.decision === Decision.UPHOLD;
      if (!upheld && message.decision !== Decision.DISMISS)
        throw new ChainError(invalidRequest, "uphold or dismiss");
      context.emit(decisionEvent, { contract: address, request_id: requestId, upheld: `${upheld}` });
      if (upheld) {
        returnChallengeBond(context, keepers, contract);
        abandon(context, contract, new ChainError(challengeUpheld));
      } else {
        update(context, contract, {
          challenge: { ...challenge, dismissed: true },
          windowEnd: timeToWire(context.block.time),
        });
      }
      return {};
    },

    close(context, message) {
      const { CAN_ACCEPT_INPUT, FINALIZED } = ProcessingState;
      const contract = contractIn(context, message.contract, CAN_ACCEPT_INPUT, FINALIZED);
      if (contract.processingState === CAN_ACCEPT_INPUT) {
        requireArbiter(context, message.signer, contract);
        finalize(context, keepers, contract);
      }
      returnBalance(context, keepers, contract);
      return {};
    },
  });
