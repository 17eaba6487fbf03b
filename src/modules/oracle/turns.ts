// What an oracle does in a request: commit, ask for time, share and vote.
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Handlers } from "../../app/service.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { equalBytes } from "../../encoding/binary.ts";
import { timeFromWire, timeToWire } from "../../encoding/time.ts";
import {
  argon2Parameters,
  gasPerArgon2,
  maximumResultBytes,
  saltBytes,
} from "../../generated/oracle/constants.ts";
import {
  invalidCommitment,
  noMoreHeartbeats,
  notSelected,
  outOfTurn,
  resultTooLarge,
  unknownResult,
  wrongShare,
} from "../../generated/oracle/errors.ts";
import type { Msg } from "../../generated/weft/oracle/v1/tx_pb.ts";
import { Phase, type Request, type Seat, SeatStatus } from "../../generated/weft/oracle/v1/types_pb.ts";
import { commitmentOf } from "./commitment.ts";
import { requirePool } from "./pools.ts";
import { awaitedSeats, changeRequest, timeoutOf } from "./requests.ts";
import { sharedResults } from "./state.ts";

/** Lets an oracle act if the request waits for it in one of these phases. */
function takeTurn(
  context: Context,
  message: { oracle: string; requestId: bigint },
  phases: readonly Phase[],
  act: (seat: Seat, request: Request) => void,
): object {
  const oracle = context.bech32(context.address(message.oracle, "oracle"));
  changeRequest(context, message.requestId, (request) => {
    const seat = request.seats.find((candidate) => candidate.oracle === oracle);
    if (!seat) throw new ChainError(notSelected, `request ${request.id} has not drawn ${oracle}`);
    if (!phases.includes(request.phase) || !awaitedSeats(request).includes(seat)) {
      throw new ChainError(
        outOfTurn,
        `the request is ${Phase[request.phase]} and the oracle ${SeatStatus[seat.status]}`,
      );
    }
    act(seat, request);
  });
  return {};
}

export const turns: Pick<Handlers<typeof Msg>, "commit" | "heartbeat" | "share" | "vote"> = {
  commit: (context, message) =>
    takeTurn(context, message, [Phase.COMMITTING], (seat, { seats }) => {
      const { commitment } = message;
      if (commitment.length !== argon2Parameters.dkLen) {
        throw new ChainError(
          invalidCommitment,
          `it has ${commitment.length} bytes, not ${argon2Parameters.dkLen}`,
        );
      }
      const original = seats.find((other) => equalBytes(other.commitment, commitment));
      if (original) throw new ChainError(invalidCommitment, `it is a copy of ${original.oracle}'s`);
      seat.commitment = commitment;
      seat.status = SeatStatus.COMMITTED;
    }),

  heartbeat: (context, message) =>
    takeTurn(context, message, [Phase.COMMITTING, Phase.SHARING], (seat, request) => {
      const { terms } = requirePool(context, request.poolId);
      if (seat.heartbeats >= terms.maxHeartbeats) {
        throw new ChainError(noMoreHeartbeats, `the pool allows ${terms.maxHeartbeats}`);
      }
      seat.heartbeats++;
      seat.deadline = timeToWire(timeFromWire(seat.deadline) + timeoutOf(request, terms));
    }),

  share: (context, message) =>
    takeTurn(context, message, [Phase.SHARING], (seat) => {
      const { requestId, result, salt } = message;
      if (Buffer.byteLength(result) > maximumResultBytes) {
        throw new ChainError(resultTooLarge, `at most ${maximumResultBytes} bytes`);
      }
      if (salt.length !== saltBytes) throw new ChainError(wrongShare, `a salt has ${saltBytes} bytes`);
      context.gas.consume(gasPerArgon2, "Argon2id");
      const binding = { chainId: context.block.chainId, requestId, oracle: seat.oracle };
      if (!equalBytes(commitmentOf(binding, result, salt), seat.commitment)) throw new ChainError(wrongShare);
      seat.resultHash = sha256(result);
      seat.status = SeatStatus.SHARED;
      // Written even if it is there, so that the gas does not depend on who shares first.
      sharedResults.set(context, [requestId, seat.resultHash], result);
    }),

  vote: (context, message) =>
    takeTurn(context, message, [Phase.VOTING], (seat, { seats }) => {
      const { resultHash } = message;
      if (resultHash.length === 0 || !seats.some((other) => equalBytes(other.resultHash, resultHash))) {
        throw new ChainError(unknownResult);
      }
      seat.vote = resultHash;
      seat.status = SeatStatus.VOTED;
    }),
};
