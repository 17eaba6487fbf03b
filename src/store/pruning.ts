import { UserError } from "../encoding/user-error.ts";
import type { RootStore } from "./root-store.ts";

export interface PruningSettings {
  readonly strategy: string;
  /** Read only by the custom strategy, as is `interval`. */
  readonly keepRecent?: number;
  readonly interval?: number;
}

export interface PruningPolicy {
  /** How many versions stay beside the latest. */
  readonly keepRecent: number;
  readonly interval: number;
}

const everything: PruningPolicy = { keepRecent: 2, interval: 10 };

const strategies = new Map<string, PruningPolicy>([
  ["default", { keepRecent: 362_880, interval: 10 }],
  ["nothing", { keepRecent: Infinity, interval: Infinity }],
  ["everything", everything],
]);

export function pruningPolicy({ strategy, keepRecent = 0, interval = 0 }: PruningSettings): PruningPolicy {
  const named = strategies.get(strategy);
  if (named) return named;
  if (strategy !== "custom") {
    throw new UserError(`pruning must be default, nothing, everything or custom, not "${strategy}"`);
  }
  requireAtLeast("pruning-keep-recent", keepRecent, everything.keepRecent);
  requireAtLeast("pruning-interval", interval, everything.interval);
  return { keepRecent, interval };
}

function requireAtLeast(setting: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new UserError(
    `custom pruning needs ${setting} to be a whole number of at least ${least}, not ${value}`,
  );
}

/** To be called after each commit. The next block need not wait for it. */
export async function pruneAfterCommit(
  store: RootStore,
  { keepRecent, interval }: PruningPolicy,
): Promise<void> {
  if (store.version % interval === 0 && store.version > keepRecent)
    await store.prune(store.version - keepRecent);
}
