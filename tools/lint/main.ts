// Holds the rules of src/ that Biome cannot: the direction of imports, and a deterministic state machine.
import { readTextFile } from "../../src/encoding/text-file.ts";
import { isProductSource, listFiles } from "../spec/files.ts";
import { formatProblem } from "../spec/problem.ts";
import { lint } from "./lint.ts";

const paths = listFiles(".", "src").filter(isProductSource);
const problems = paths.flatMap((path) => lint(path, readTextFile(path)));
for (const problem of problems) console.error(formatProblem(problem));
console.log(`Checked imports and determinism in ${paths.length} files: ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
