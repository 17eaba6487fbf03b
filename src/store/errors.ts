import { UserError } from "../encoding/user-error.ts";

/** A version that the store does not have: not yet, or no longer. */
export class VersionUnavailable extends UserError {
  readonly reason: "future" | "pruned";

  constructor(
    readonly version: number,
    readonly earliest: number,
    readonly latest: number,
  ) {
    const pruned = version < earliest;
    super(
      pruned
        ? `height ${version} is not available, lowest height is ${earliest}`
        : `height ${version} is not available, latest height is ${latest}`,
    );
    this.reason = pruned ? "pruned" : "future";
  }
}

/** ICS-23 has no proof about a store that holds nothing. */
export class ProofUnavailable extends UserError {}

/** What was wrong: the snapshot's format number, the snapshot as a whole, or one chunk that may be sent again. */
export class SnapshotRefused extends UserError {
  constructor(
    readonly reason: "format" | "snapshot" | "chunk",
    message: string,
  ) {
    super(message);
  }
}
