import { existsSync } from "node:fs";
import { parse, stringify, TomlError } from "smol-toml";
import type { ChainDefinition } from "../app/module.ts";
import { readTextFile } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";
import { type Home, writeFileAtomically } from "./home.ts";
import { defaultSettings, type Overrides, type Settings } from "./settings.ts";

type Table = Record<string, unknown>;

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

interface Leaf {
  readonly table: Table;
  readonly name: string;
}

/** Every value of a table and its subtables, by dotted key. */
export function leavesOf(table: object, path = ""): [string, Leaf][] {
  return Object.entries(table).flatMap(([name, value]): [string, Leaf][] =>
    isTable(value) ? leavesOf(value, `${path}${name}.`) : [[path + name, { table: table as Table, name }]],
  );
}

/** Takes text for any type, as flags give it and as the SDK writes its numbers. */
function assign({ table, name }: Leaf, value: unknown, where: string): void {
  const current = table[name];
  const refuse = (expected: string): never => {
    throw new UserError(`${where} must be ${expected}, not ${JSON.stringify(value)}`);
  };
  const text = typeof value === "object" ? undefined : String(value).trim();
  if (typeof current === "number") {
    table[name] =
      text !== undefined && /^\d{1,15}$/.test(text) ? Number(text) : refuse("a whole number of 0 or more");
  } else if (typeof current === "boolean") {
    table[name] = /^(true|false)$/i.test(text ?? "")
      ? text?.toLowerCase() === "true"
      : refuse("true or false");
  } else if (Array.isArray(current)) {
    const items = typeof value === "string" ? value.split(/\s*,\s*/).filter(Boolean) : value;
    table[name] =
      Array.isArray(items) && items.every((item) => typeof item === "string")
        ? items
        : refuse("a list of texts");
  } else {
    table[name] = typeof value === "string" ? value : refuse("a text in quotes");
  }
}

export function readToml(path: string): Table {
  try {
    return existsSync(path) ? parse(readTextFile(path), { integersAsBigInt: "asNeeded" }) : {};
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new UserError(`${path}:${error.line}:${error.column}: ${error.message.split("\n")[0]}`);
  }
}

const loosely = (key: string): string => key.toLowerCase().replaceAll("_", "-");

/** Returns the keys that mean nothing here. A file shared with CometBFT or copied from wasmd has many. */
function applyFile(defaults: object, path: string): string[] {
  const known = new Map(leavesOf(defaults).map(([key, leaf]) => [loosely(key), leaf]));
  return leavesOf(readToml(path)).flatMap(([key, { table, name }]) => {
    const leaf = known.get(loosely(key));
    const value = table[name];
    if (leaf) assign(leaf, typeof value === "bigint" ? String(value) : value, `${path}: ${key}`);
    return leaf ? [] : [key];
  });
}

export function applyOverrides(settings: Settings, overrides: Overrides): Settings {
  const known = new Map([...leavesOf(settings.config), ...leavesOf(settings.app)]);
  for (const [key, value] of Object.entries(overrides)) {
    const leaf = known.get(key);
    if (!leaf) throw new UserError(`there is no setting named ${key}`);
    if (value !== undefined) assign(leaf, value, key);
  }
  return settings;
}

/** The defaults, then a home's files, then the overrides. */
export function readSettings(
  chain: ChainDefinition,
  home: Home,
  overrides: Overrides = {},
): { settings: Settings; unknown: Record<keyof Settings, string[]> } {
  const settings = defaultSettings(chain);
  const unknown = {
    config: applyFile(settings.config, home.config("config.toml")),
    app: applyFile(settings.app, home.config("app.toml")),
  };
  return { settings: applyOverrides(settings, overrides), unknown };
}

/** Writes the files that the home lacks. */
export function writeSettings(home: Home, settings: Settings): void {
  for (const name of ["config", "app"] as const) {
    const path = home.config(`${name}.toml`);
    if (!existsSync(path)) writeFileAtomically(path, `${stringify(settings[name]).trimEnd()}\n`);
  }
}

/** Changes a file's values by their dotted keys, and keeps its other keys. */
export function updateSettingsFile(path: string, changes: Overrides): void {
  const document = readToml(path);
  const before = stringify(document);
  for (const [key, value] of Object.entries(changes)) {
    const names = key.split(".");
    let table = document;
    for (const name of names.slice(0, -1)) {
      table[name] ??= {};
      table = table[name] as Table;
    }
    table[names[names.length - 1]] = value;
  }
  const after = stringify(document);
  if (after !== before) writeFileAtomically(path, `${after.trimEnd()}\n`);
}

/** Changes client.toml, by which the command line finds a home's node. */
export const updateClientSettings = (home: Home, changes: Overrides): void =>
  updateSettingsFile(home.config("client.toml"), changes);
