// Holds the rules that Biome cannot: the direction of imports, a deterministic state machine, current summaries.
import { existsSync, writeFileSync } from "node:fs";
import { readTextFile } from "../../src/encoding/text-file.ts";
import { isProductSource, listFiles } from "../spec/files.ts";
import { formatProblem } from "../spec/problem.ts";
import { loadSpecs } from "../spec/source/load.ts";
import { lint } from "./lint.ts";
import { summarize } from "./summaries.ts";

const paths = listFiles(".", "src").filter(isProductSource);
const problems = paths.flatMap((path) => lint(path, readTextFile(path))).map(formatProblem);

for (const [path, text] of summarize(await loadSpecs("."))) {
  if (existsSync(path) && readTextFile(path) === text) continue;
  if (process.argv.includes("--write")) writeFileSync(path, text);
  else problems.push(`${path}: error: it is out of date; run "npm run lint -- --write"`);
}

for (const problem of problems) console.error(problem);
console.log(
  `Checked the summaries, and imports and determinism in ${paths.length} files: ${problems.length} problems`,
);
process.exitCode = problems.length > 0 ? 1 : 0;
