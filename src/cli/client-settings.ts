import { existsSync } from "node:fs";
import { join } from "node:path";
import { parse, TomlError } from "smol-toml";
import { readTextFile } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";

/** A home's `config/client.toml`: what the command line uses where no flag says otherwise. */
export interface ClientSettings {
  readonly node?: string;
  readonly "chain-id"?: string;
  readonly prefix?: string;
  readonly "keyring-backend"?: string;
  readonly "broadcast-mode"?: string;
  readonly output?: string;
  /** The home is that of a development chain. */
  readonly development?: boolean;
}

export function readClientSettings(home: string): ClientSettings {
  const path = join(home, "config", "client.toml");
  if (!existsSync(path)) return {};
  try {
    const entries = Object.entries(parse(readTextFile(path))).filter(([, value]) => value !== "");
    return Object.fromEntries(
      entries.map(([key, value]) => [key, key === "development" ? value === true : String(value)]),
    );
  } catch (error) {
    throw error instanceof TomlError
      ? new UserError(`${path}:${error.line}: ${error.message.split("\n")[0]}`)
      : error;
  }
}
