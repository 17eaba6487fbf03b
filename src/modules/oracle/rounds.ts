// How a request moves at the end of a block. See "Rounds" in the spec.
import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { equalBytes, toHex } from "../../encoding/binary.ts";
import { timeFromWire, timeToWire } from "../../encoding/time.ts";
import { formatTime } from "../../encoding/time-text.ts";
import { maximumOracles } from "../../generated/oracle/constants.ts";
import { phaseEvent, selectEvent, timeoutEvent } from "../../generated/oracle/events.ts";
import {
  Phase,
  type Request,
  type Seat,
  SeatSchema,
  SeatStatus,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { availableOracles, requireMember, type StoredPool, saveMember } from "./pools.ts";
import { awaitedSeats, hasCommitted, isOpen, timeoutOf } from "./requests.ts";
import { duties, sharedResults } from "./state.ts";

const stillInRound = ({ seats, round }: Request): Seat[] =>
  seats.filter((seat) => seat.round === round && seat.status !== SeatStatus.TIMED_OUT);

function expire(context: Context, request: Request): void {
  for (const seat of awaitedSeats(request)) {
    if (timeFromWire(seat.deadline) > context.block.time) continue;
    seat.status = SeatStatus.TIMED_OUT;
    const member = requireMember(context, seat.oracle, request.poolId);
    member.timeouts++;
    saveMember(context, member);
    context.emit(timeoutEvent, { request_id: request.id, oracle: seat.oracle });
  }
}

function draw(context: Context, request: Request, pool: StoredPool): void {
  const { id, round, seats } = request;
  const candidates = availableOracles(context, pool).filter((oracle) =>
    seats.every((seat) => seat.oracle !== oracle),
  );
  const hash = BigInt(`0x0${toHex(context.block.hash)}`);
  const deadline = context.block.time + timeoutOf(request, pool.terms);
  while (
    stillInRound(request).length < pool.terms.quorum &&
    candidates.length > 0 &&
    seats.length < maximumOracles
  ) {
    const [oracle] = candidates.splice(Number(hash % BigInt(candidates.length)), 1);
    seats.push(
      create(SeatSchema, { oracle, round, status: SeatStatus.SELECTED, deadline: timeToWire(deadline) }),
    );
    const member = requireMember(context, oracle, pool.id);
    member.stake.openRequests++;
    saveMember(context, member);
    duties.add(context, [context.address(oracle), id]);
    context.emit(selectEvent, { request_id: id, round: `${round}`, oracle, deadline: formatTime(deadline) });
  }
}

function afterCommitting(request: Request, pool: StoredPool): Phase {
  if (stillInRound(request).length >= (request.round === 1 ? pool.terms.quorum : 1)) return Phase.SHARING;
  return request.seats.length > 0 && !request.seats.some(hasCommitted) ? Phase.TIMED_OUT : Phase.FAILED;
}

/** The hash that more than half of those who committed voted for. */
export function winnerOf({ seats }: Request): Uint8Array | undefined {
  const votes = seats.filter(({ status }) => status === SeatStatus.VOTED).map(({ vote }) => vote);
  const committed = seats.filter(hasCommitted).length;
  return votes.find((vote) => 2 * votes.filter((other) => equalBytes(other, vote)).length > committed);
}

function afterVoting(context: Context, request: Request, pool: StoredPool): Phase {
  const winner = winnerOf(request);
  if (winner) {
    request.result = sharedResults.get(context, [request.id, winner]) ?? "";
    return Phase.CONSENSUS;
  }
  if (request.round > pool.terms.resolutionRounds) return Phase.FAILED;
  request.round++;
  return Phase.COMMITTING;
}

function nextPhase(context: Context, request: Request, pool: StoredPool): Phase {
  if (request.phase === Phase.COMMITTING) return afterCommitting(request, pool);
  return request.phase === Phase.SHARING ? Phase.VOTING : afterVoting(context, request, pool);
}

function enter(context: Context, request: Request, pool: StoredPool, phase: Phase): void {
  request.phase = phase;
  for (const seat of request.seats) {
    if (phase !== Phase.VOTING || seat.status !== SeatStatus.VOTED) continue;
    seat.status = SeatStatus.SHARED;
    seat.vote = new Uint8Array();
  }
  for (const seat of awaitedSeats(request)) {
    seat.deadline = timeToWire(context.block.time + timeoutOf(request, pool.terms));
    seat.heartbeats = 0;
  }
  context.emit(phaseEvent, { request_id: request.id, round: `${request.round}`, phase: Phase[phase] });
}

/** Takes a request on until it waits for an oracle, or has ended. */
export function advance(context: Context, request: Request, pool: StoredPool): void {
  expire(context, request);
  while (isOpen(request)) {
    if (request.phase === Phase.COMMITTING) draw(context, request, pool);
    if (awaitedSeats(request).length > 0) return;
    enter(context, request, pool, nextPhase(context, request, pool));
  }
}
