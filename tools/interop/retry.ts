import { setTimeout } from "node:timers/promises";

/** Repeats `attempt` until it no longer throws. The pauses, in milliseconds, grow from the first to the longest. */
export async function retry<Result>(
  attempt: () => Promise<Result>,
  seconds = 60,
  firstPause = 20,
  longestPause = firstPause,
): Promise<Result> {
  const deadline = Date.now() + seconds * 1000;
  for (let pause = firstPause; ; pause = Math.min(pause * 1.5, longestPause)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(pause);
    }
  }
}
