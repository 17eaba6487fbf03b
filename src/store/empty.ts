import type { Store } from "./types.ts";

/** Holds nothing, and forgets what it is given. */
export const emptyStore: Store = {
  get: () => undefined,
  has: () => false,
  iterate: () => [].values(),
  set() {},
  delete() {},
};
