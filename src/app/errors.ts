import { HostFault } from "../store/types.ts";

/** An error as a spec declares it. */
export interface ErrorDefinition {
  readonly codespace: string;
  readonly code: number;
  readonly description: string;
  /** The gRPC status when a query fails with it. Unknown by default. */
  readonly status?: StatusName;
}

/** gRPC's status names, in the order of their codes. */
export const statusNames = [
  "OK",
  "Canceled",
  "Unknown",
  "InvalidArgument",
  "DeadlineExceeded",
  "NotFound",
  "AlreadyExists",
  "PermissionDenied",
  "ResourceExhausted",
  "FailedPrecondition",
  "Aborted",
  "OutOfRange",
  "Unimplemented",
  "Internal",
  "Unavailable",
  "DataLoss",
  "Unauthenticated",
] as const;

export type StatusName = (typeof statusNames)[number];

/** A refusal with a code, which every validator reaches alike. It reads "detail: description". */
export class ChainError extends Error {
  override readonly name: string = "ChainError";

  constructor(
    readonly definition: ErrorDefinition,
    readonly detail: string = "",
  ) {
    super(detail ? `${detail}: ${definition.description}` : definition.description);
  }

  is(definition: ErrorDefinition): boolean {
    return this.definition.codespace === definition.codespace && this.definition.code === definition.code;
  }

  /** The same error, with more said in front. */
  wrap(detail: string): ChainError {
    return new ChainError(this.definition, this.detail ? `${detail}: ${this.detail}` : detail);
  }
}

/** A query's refusal with a plain gRPC status, as most of the SDK's queries give. */
export class QueryError extends Error {
  override readonly name = "QueryError";

  constructor(
    readonly status: StatusName,
    message: string,
  ) {
    super(message);
  }

  get code(): number {
    return statusNames.indexOf(this.status);
  }
}

/** Stops the node on purpose before the block is committed, as an upgrade does. */
export class Halt extends Error {
  override readonly name = "Halt";
}

const exhaustion =
  /call stack|allocation failed|could not allocate|out of memory|Invalid (string|array) length/i;

/** Whether a throw must stop the node: other validators might not have met it. */
export function isFatal(error: unknown): boolean {
  if (error instanceof HostFault || error instanceof Halt) return true;
  return error instanceof RangeError && exhaustion.test(error.message);
}
