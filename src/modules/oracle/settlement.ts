// The money of a request that has ended. See "Settlement" in the spec.
import type { Context } from "../../app/context.ts";
import { equalBytes } from "../../encoding/binary.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { slashEvent } from "../../generated/oracle/events.ts";
import {
  Phase,
  type Request,
  type Seat,
  SeatStatus,
  type Stake,
  type Terms,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { requireFunction } from "./functions.ts";
import { requireMember, saveMember } from "./pools.ts";
import { winnerOf } from "./rounds.ts";
import { duties, functions, sharedResults } from "./state.ts";
import { coinOf, type Treasury, unitsOf } from "./treasury.ts";

const dissents = ({ resultHash, vote }: Seat, winner: Uint8Array): boolean =>
  [resultHash, vote].some((hash) => hash.length > 0 && !equalBytes(hash, winner));

function shareFee(
  context: Context,
  treasury: Treasury,
  request: Request,
  fee: bigint,
  earners: Seat[],
): void {
  if (earners.length === 0) treasury.pay(context, request.requester, fee);
  const count = BigInt(earners.length);
  for (const [index, seat] of earners.entries()) {
    const earned = fee / count + (index === 0 ? fee % count : 0n);
    seat.earned = coinOf(context, earned);
    treasury.pay(context, seat.oracle, earned);
  }
}

export function settle(context: Context, treasury: Treasury, request: Request, terms: Terms): void {
  const { id, seats } = request;
  const winner = request.phase === Phase.CONSENSUS ? winnerOf(request) : undefined;
  const blamesFunction = request.phase === Phase.TIMED_OUT;

  function letGo(stake: Stake, address: string, penalty: bigint): bigint {
    const slashed = treasury.slash(context, stake, penalty);
    const amount = formatCoins([coinOf(context, slashed)]);
    if (slashed > 0n) context.emit(slashEvent, { request_id: id, address, amount });
    stake.openRequests--;
    treasury.release(context, stake, address);
    return slashed;
  }

  const earners = seats.filter(
    (seat) => winner && seat.status === SeatStatus.VOTED && !dissents(seat, winner),
  );
  shareFee(context, treasury, request, unitsOf(terms.fee), earners);

  for (const seat of seats) {
    const member = requireMember(context, seat.oracle, request.poolId);
    let penalty = winner && dissents(seat, winner) ? unitsOf(terms.dissentSlash) : 0n;
    if (blamesFunction) member.timeouts = Math.max(0, member.timeouts - 1);
    else if (seat.status === SeatStatus.TIMED_OUT) penalty += unitsOf(terms.timeoutSlash);
    seat.slashed = coinOf(context, letGo(member.stake, seat.oracle, penalty));
    saveMember(context, member);
    duties.delete(context, [context.address(seat.oracle), id]);
  }

  const requested = requireFunction(context, request.functionId);
  letGo(requested.stake, requested.curator, blamesFunction ? unitsOf(terms.functionSlash) : 0n);
  functions.set(context, requested.id, requested);

  for (const key of [...sharedResults.keys(context, { prefix: [id] })]) sharedResults.delete(context, key);
}
