import { isAbsolute, relative } from "node:path";
import { readIfPresent } from "../files.ts";
import { compareText } from "../problem.ts";

/** For each file, how often each line ran. */
export type Coverage = Map<string, Map<number, number>>;

export function addHits(coverage: Coverage, file: string, line: number, hits: number): void {
  const lines = coverage.get(file) ?? new Map<number, number>();
  coverage.set(file, lines.set(line, (lines.get(line) ?? 0) + hits));
}

export const projectPath = (root: string, path: string): string =>
  (isAbsolute(path) ? relative(root, path) : path).replaceAll("\\", "/");

export function readLcov(root: string, path: string): Coverage {
  const coverage: Coverage = new Map();
  let file = "";
  for (const [, name, line, hits] of (readIfPresent(path) ?? "").matchAll(/^(?:SF:(.*)|DA:(\d+),(\d+))/gm)) {
    if (name === undefined) addHits(coverage, file, Number(line), Number(hits));
    else file = projectPath(root, name);
  }
  return coverage;
}

const countCovered = (lines: Map<number, number>) => [...lines.values()].filter(Boolean).length;

export function formatLcov(coverage: Coverage): string {
  return [...coverage]
    .sort(([left], [right]) => compareText(left, right))
    .map(([file, lines]) => {
      const counts = [...lines].map(([line, hits]) => `DA:${line},${hits}\n`).join("");
      return `SF:${file}\n${counts}LF:${lines.size}\nLH:${countCovered(lines)}\nend_of_record\n`;
    })
    .join("");
}

/** Such as "91.2% of 18034 lines", for the files below a folder. */
export function describeCoverage(coverage: Coverage, folder = ""): string | undefined {
  const files = [...coverage].filter(([file]) => file.startsWith(folder)).map(([, lines]) => lines);
  const total = files.reduce((sum, lines) => sum + lines.size, 0);
  const covered = files.reduce((sum, lines) => sum + countCovered(lines), 0);
  return total > 0 ? `${Math.floor((1000 * covered) / total) / 10}% of ${total} lines` : undefined;
}
