import { ChainError, type ErrorDefinition } from "../../app/errors.ts";

/** Gives another module's refusal the code that ICS-20 clients know it by. */
export function recode<Result>(definition: ErrorDefinition, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof ChainError ? new ChainError(definition, error.detail) : error;
  }
}
