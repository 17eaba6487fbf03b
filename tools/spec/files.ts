import { createHash, randomUUID } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { shippedFile } from "../../src/encoding/shipped.ts";
import { compareText } from "./problem.ts";

export const outputFolder = "src/generated";

/** The folder of the weft-ledger package that this program belongs to. */
export const packageFolder = (): string => dirname(dirname(shippedFile("weft-spec.js")));

interface Manifest {
  name: string;
  version: string;
  files: string[];
  engines: Record<string, string>;
  dependencies: Record<string, string>;
}

export const packageManifest = (): Manifest =>
  JSON.parse(readFileSync(join(packageFolder(), "package.json"), "utf8"));

export const packageVersion = (): string => packageManifest().version;

/** Whether a project is Weft itself, not one that depends on it. */
export const isOwnCheckout = (root: string): boolean =>
  /"name":\s*"weft-ledger"/.test(readIfPresent(join(root, "package.json")) ?? "");

/** The files below a folder, as sorted paths from the root with forward slashes. Links are listed, not followed. */
export function listFiles(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory() ? listFiles(root, path) : [path];
    })
    .sort(compareText);
}

export const readIfPresent = (path: string): string | undefined =>
  existsSync(path) && statSync(path).isFile() ? readFileSync(path, "utf8") : undefined;

/** Writes in one step, and not at all if nothing would change, so that watchers and builds stay quiet. */
export function writeIfChanged(path: string, text: string): boolean {
  if (readIfPresent(path) === text) return false;
  mkdirSync(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${randomUUID()}`);
  writeFileSync(temporary, text);
  renameSync(temporary, path);
  return true;
}

export const digest = (...parts: string[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("base64url");

/** A path in the project's scratch folder, which git ignores and anyone may delete. */
export function scratchPath(root: string, name: string): string {
  writeIfChanged(join(root, ".weft-spec/.gitignore"), "*\n");
  return join(root, ".weft-spec", name);
}

/** TypeScript that runs in the product: not a test, nor a file that ships as it is. */
export const isProductSource = (path: string): boolean =>
  path.endsWith(".ts") && !/\.(test|interop|d)\.ts$|\/(browser|templates|fixtures)\//.test(path);
