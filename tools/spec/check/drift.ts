import { join } from "node:path";
import { outputFolder, readIfPresent } from "../files.ts";
import { hasErrors, type Problem, problemAt, startOf } from "../problem.ts";
import { originOf } from "../tangle/output.ts";
import { isHandWritten, leftovers, type Tangled } from "../tangle/tangle.ts";

const remedy = 'run "weft-spec tangle"';

/** Compares the output folder with what the specs produce now. */
export function checkDrift(tangled: Tangled): Problem[] {
  const { root, outputs } = tangled;
  // Specs that do not tangle produce nothing to compare with.
  if (hasErrors(tangled.problems)) return [];
  const changed = outputs.flatMap((output) => {
    const path = `${outputFolder}/${output.path}`;
    const found = readIfPresent(join(root, path))?.replaceAll("\r\n", "\n");
    if (found === output.text) return [];
    if (found === undefined)
      return [problemAt(output.source, "drift", `drift: ${path} is missing; ${remedy}`)];
    const lines = found.split("\n");
    const line =
      output.text.split("\n").findIndex((text, index) => text !== lines[index]) + 1 || lines.length;
    return [
      problemAt(originOf(output, line), "drift", `drift: ${path} differs at its line ${line}; ${remedy}`),
    ];
  });
  const stale = leftovers(tangled).map((path) => {
    const advice = isHandWritten(root, path) ? `move it out of ${outputFolder}` : remedy;
    return problemAt(startOf(path), "drift", `drift: no block produces this file; ${advice}`);
  });
  return [...changed, ...stale];
}
