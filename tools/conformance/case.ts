import assert from "node:assert/strict";
import { UserError } from "../../src/encoding/user-error.ts";

export interface Case {
  readonly name: string;
  /** Says in which way the case passed, or throws. */
  run(): Promise<string>;
}

/** Passes only for a refusal that a user would be shown, with this reason. A crash is no refusal. */
export const assertRefused = (attempt: () => unknown, reason: RegExp): Promise<void> =>
  assert.rejects(
    async () => attempt(),
    (error) => error instanceof UserError && reason.test(error.message),
  );
