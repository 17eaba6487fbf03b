// Requests share one thread with the making of blocks, and must leave it time.

/** Requests that one server answers at a time. */
export const mostRequests = 2000;
export const tooManyRequests = `the node is answering ${mostRequests} requests already; try again`;

const turnMilliseconds = 20;
let turnEnd: number | undefined;

/**
 * Whether requests have had their share of this turn of the event loop. Ask right before the work, with no
 * await between: else a whole crowd could pass before the first has begun.
 */
export function isTurnOver(): boolean {
  if (turnEnd !== undefined) return performance.now() > turnEnd;
  turnEnd = performance.now() + turnMilliseconds;
  setImmediate(() => (turnEnd = undefined));
  return false;
}
