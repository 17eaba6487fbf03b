import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "../app/logger.ts";
import { messageOf } from "../encoding/user-error.ts";

export interface Service {
  readonly stopped: Promise<void>;
  stop(): Promise<void>;
}

/** Repeats `look` until it gives "done" or is stopped. A failure is logged, once while it lasts, and outlived. */
export function poll(milliseconds: number, logger: Logger, look: () => Promise<"done" | undefined>): Service {
  const abort = new AbortController();
  const { signal } = abort;
  const aborted = new Promise<"done">((resolve) => signal.addEventListener("abort", () => resolve("done")));
  async function loop(): Promise<void> {
    let trouble: string | undefined;
    while (!signal.aborted) {
      try {
        if ((await look()) === "done") return;
        trouble = undefined;
      } catch (error) {
        if (!signal.aborted && messageOf(error) !== trouble) logger.warn("trying again", { error });
        trouble = messageOf(error);
      }
      await sleep(milliseconds, undefined, { signal }).catch(() => {});
    }
  }
  // A look may be waiting for a block that a stopping node will never make.
  const stopped = Promise.race([loop(), aborted]).then(() => {});
  return {
    stopped,
    stop() {
      abort.abort();
      return stopped;
    },
  };
}
