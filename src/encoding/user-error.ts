/** A mistake of the person running a program. It is printed as one line, without a stack trace. */
export class UserError extends Error {
  override readonly name = "UserError";
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
