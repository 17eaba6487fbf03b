import { UserError } from "../encoding/user-error.ts";

/** Runs a reader, and puts the file's name before any complaint that lacks it. */
export async function namingFile<Result>(path: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const lacksName = error instanceof UserError && !error.message.startsWith(`${path}:`);
    throw lacksName ? new UserError(`${path}: ${error.message}`) : error;
  }
}
