// Whoever can read a file in a node's home may manage its indexes.
import { randomUUID } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const pathIn = (directory: string): string => join(directory, "index-token");

export function readToken(directory: string): string | undefined {
  return existsSync(pathIn(directory)) ? readFileSync(pathIn(directory), "utf8").trim() : undefined;
}

/** The token in a home's data folder, which is made if need be. Undefined if this user cannot have it. */
export function obtainToken(directory: string): string | undefined {
  const draft = `${pathIn(directory)}.${process.pid}`;
  try {
    if (!existsSync(pathIn(directory))) {
      writeFileSync(draft, `${randomUUID()}\n`, { mode: 0o600 });
      // Of two commands that start together, the first one's token stands.
      linkSync(draft, pathIn(directory));
    }
  } catch {
    // The node's refusal says what is missing.
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
  return readToken(directory);
}
