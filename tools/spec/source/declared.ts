import type { Spec } from "./spec.ts";

const statuses = ["In Process", "Approved", "Implemented"];
const outOfSync = " (out of sync with implementation)";

export const statusForms = `${statuses.join(", ")}, optionally followed by${outOfSync}`;

/** The status that a spec gives itself, in its usual spelling, if it gives a valid one. */
export function declaredStatus(spec: Spec): string | undefined {
  const written = spec.declared?.text.replace(/\s+/g, " ").toLowerCase();
  return statuses
    .flatMap((status) => [status, status + outOfSync])
    .find((form) => form.toLowerCase() === written);
}
