import { statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { decodeText, readUserFile } from "../../../src/encoding/text-file.ts";
import { UserError } from "../../../src/encoding/user-error.ts";
import { Cache } from "../cache.ts";
import { digest, listFiles } from "../files.ts";
import { type Problem, problemAt, startOf } from "../problem.ts";
import type { Spec } from "./spec.ts";

const maximumSourceBytes = 4 * 1024 * 1024;

export const isSpecFile = (path: string): boolean => /\.(md|markdown)$/i.test(path);

/** A spec's or feature's text. One that cannot be read is empty, and has a problem. */
export function readSource(root: string, path: string): { text: string; problems: Problem[] } {
  try {
    return { text: decodeText(readUserFile(join(root, path), maximumSourceBytes), path), problems: [] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const [, line = "1", reason = error.message] = /:(\d+): (.*)$/.exec(error.message) ?? [];
    return { text: "", problems: [problemAt({ ...startOf(path), line: Number(line) }, "file", reason)] };
  }
}

export function requireSpecs(root: string): void {
  if (!statSync(join(root, "specs"), { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(`there is no specs/ folder in ${root}; start one with "weft-spec new module NAME"`);
  }
}

export async function loadSpecs(root: string): Promise<Spec[]> {
  requireSpecs(root);
  const cache = new Cache<Spec>(root, "specs");
  const specs: Spec[] = [];
  for (const path of listFiles(root, "specs").filter(isSpecFile)) {
    const { text, problems } = readSource(root, path);
    const parse = async () => (await import("./markdown.ts")).parseSpec(path, text);
    const spec = await cache.obtain(digest(path, text), parse);
    specs.push({ ...spec, problems: [...problems, ...spec.problems] });
  }
  cache.save();
  return specs;
}

/** A README is a table of contents: it needs no status and has none computed. */
export const isContents = (spec: Spec): boolean => posix.parse(spec.path).name.toLowerCase() === "readme";

/** The specs that a command line names, by path or by name. */
export function selectSpecs({ root, specs }: { root: string; specs: Spec[] }, names: string[]): Spec[] {
  return names.map((name) => {
    const spec = specs.find((spec) => spec.name === name || resolve(root, spec.path) === resolve(root, name));
    if (!spec) throw new UserError(`there is no spec ${name}`);
    return spec;
  });
}
