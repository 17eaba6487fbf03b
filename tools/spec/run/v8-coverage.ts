import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isProductSource, listFiles, outputFolder, readIfPresent } from "../files.ts";
import { addHits, type Coverage, projectPath } from "../report/coverage.ts";
import { packages } from "../tangle/buf.ts";

interface ProcessCoverage {
  result: { url: string }[];
  "source-map-cache"?: Record<string, unknown>;
}

const measuredFolders = ["src", "tools/spec"];
const batchSize = 40;

const isMeasured = (path: string): boolean =>
  measuredFolders.some((folder) => path.startsWith(`${folder}/`)) &&
  isProductSource(path) &&
  !path.startsWith(outputFolder);

/** A bundle does not point to its map, since Node would then read the map in every process. */
function mapBeside(url: string): unknown {
  const path = fileURLToPath(url);
  if (!existsSync(`${path}.map`)) return undefined;
  const data = JSON.parse(readFileSync(`${path}.map`, "utf8"));
  return { data: { ...data, sources: data.sources.map((source: string) => resolve(dirname(path), source)) } };
}

function readProcess(path: string): ProcessCoverage {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    // A process that is killed as it writes leaves half a file.
    return { result: [] };
  }
}

/** Replaces a folder's many files with one, so that each script is mapped to its sources only once. */
function mergeProcesses(root: string, folder: string): void {
  const { mergeProcessCovs } = packages("@bcoe/v8-coverage");
  const prefixes = ["dist", ...measuredFolders].map((name) => `${pathToFileURL(join(root, name))}/`);
  const isOurs = (url: string) =>
    prefixes.some((prefix) => url.startsWith(prefix)) && !url.includes(outputFolder);
  const maps: Record<string, unknown> = {};
  let batch: ProcessCoverage[] = [];
  for (const name of readdirSync(folder)) {
    const coverage = readProcess(join(folder, name));
    const result = coverage.result.filter(({ url }) => isOurs(url));
    for (const { url } of result) maps[url] ??= coverage["source-map-cache"]?.[url] ?? mapBeside(url);
    if (batch.push({ result }) > batchSize) batch = [mergeProcessCovs(batch)];
    rmSync(join(folder, name));
  }
  writeFileSync(
    join(folder, "merged.json"),
    JSON.stringify({ ...mergeProcessCovs(batch), "source-map-cache": maps }),
  );
}

/** The lines that the processes of one part of a run covered, as c8 counts them. It removes the raw data. */
export async function measureCoverage(root: string, folder: string): Promise<Coverage> {
  mkdirSync(folder, { recursive: true });
  mergeProcesses(root, folder);
  const report = packages("c8").Report({
    tempDirectory: folder,
    resolve: "",
    omitRelative: true,
    allowExternal: true,
    exclude: [],
    excludeNodeModules: false,
  });
  const map = await report.getCoverageMapFromAllCoverageFiles();
  const coverage: Coverage = new Map();
  for (const absolute of map.files()) {
    const path = projectPath(root, absolute);
    const lines: Record<string, number> = isMeasured(path)
      ? map.fileCoverageFor(absolute).getLineCoverage()
      : {};
    for (const [line, hits] of Object.entries(lines)) addHits(coverage, path, Number(line), hits);
  }
  rmSync(folder, { recursive: true });
  return coverage;
}

/** The sum of several runs, in which a file that none of them loaded is wholly missed, unless it has only types. */
export function totalCoverage(root: string, parts: Coverage[]): Coverage {
  const total: Coverage = new Map();
  for (const [file, lines] of parts.flatMap((part) => [...part])) {
    for (const [line, hits] of lines) addHits(total, file, line, hits);
  }
  for (const path of measuredFolders.flatMap((folder) => listFiles(root, folder)).filter(isMeasured)) {
    const text = total.has(path) ? "" : (readIfPresent(join(root, path)) ?? "");
    if (!/^(export )?(const|let|class|function|async|await) /m.test(text)) continue;
    for (const index of text.trimEnd().split("\n").keys()) addHits(total, path, index + 1, 0);
  }
  return total;
}
