import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { timeFromWire } from "../../encoding/time.ts";
import { notFound } from "../../generated/oracle/errors.ts";
import {
  Phase,
  type Request,
  type Seat,
  SeatStatus,
  type Terms,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { requests, schedule } from "./state.ts";

/** For each phase of an open request, the status of the oracles that it waits for. */
const awaitedStatus: Partial<Record<Phase, SeatStatus>> = {
  [Phase.COMMITTING]: SeatStatus.SELECTED,
  [Phase.SHARING]: SeatStatus.COMMITTED,
  [Phase.VOTING]: SeatStatus.SHARED,
};

export const isOpen = ({ phase }: Request): boolean => phase in awaitedStatus;

export const awaitedSeats = ({ phase, seats }: Request): Seat[] =>
  seats.filter(({ status }) => status === awaitedStatus[phase]);

export const hasCommitted = (seat: Seat): boolean => seat.commitment.length > 0;

export const timeoutOf = ({ phase }: Request, terms: Terms): bigint =>
  timeFromWire(phase === Phase.COMMITTING ? terms.commitTimeout : terms.revealTimeout);

/** Its first deadline or, if it waits for nobody, a time that has passed. */
export function dueTime(request: Request): bigint | undefined {
  if (!isOpen(request)) return undefined;
  const deadlines = awaitedSeats(request).map(({ deadline }) => timeFromWire(deadline));
  if (deadlines.length === 0) return timeFromWire(request.time);
  return deadlines.sort((left, right) => Number(left - right))[0];
}

export function requireRequest(context: Context, id: bigint): Request {
  const request = requests.get(context, id);
  if (!request) throw new ChainError(notFound, `request ${id}`);
  return request;
}

export function saveRequest(context: Context, request: Request, wasDue?: bigint): void {
  requests.set(context, request.id, request);
  schedule.move(context, request.id, wasDue, dueTime(request));
}

export function changeRequest(context: Context, id: bigint, change: (request: Request) => void): Request {
  const request = requireRequest(context, id);
  const wasDue = dueTime(request);
  change(request);
  saveRequest(context, request, wasDue);
  return request;
}
