import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { readJsonFile } from "../../../src/encoding/text-file.ts";
import { writeIfChanged } from "../files.ts";
import { writeSite } from "../site/site.ts";
import { loadFeatures } from "../source/features.ts";
import type { Spec } from "../source/spec.ts";
import { tutorialsOf } from "../source/tutorials.ts";
import type { Tangled } from "../tangle/tangle.ts";
import { mapCode } from "./code.ts";
import { type Coverage, readLcov } from "./coverage.ts";
import { formatJunit } from "./junit.ts";
import { type Result, readResults } from "./results.ts";
import { computeStatus, type ScenarioReport, type SpecReport } from "./status.ts";
import { formatStatusJson, formatStatusMarkdown } from "./status-files.ts";

/** Where a run of the tests leaves what a report reads. */
export interface RunFiles {
  messages: string;
  tutorials: string;
  /** The coverage of the scenarios alone. */
  lcov: string;
  /** With the unit tests too. */
  totalLcov: string;
}

export const runFilesIn = (folder: string): RunFiles => ({
  messages: join(folder, "results/cucumber.ndjson"),
  tutorials: join(folder, "results/tutorials.json"),
  lcov: join(folder, "results/scenarios.lcov"),
  totalLcov: join(folder, "lcov.info"),
});

export interface Run {
  results: Map<string, Result>;
  coverage: Coverage;
  totalCoverage: Coverage;
}

export interface Report extends Run {
  root: string;
  documents: Spec[];
  specs: SpecReport[];
  scenarios: ScenarioReport[];
}

export async function readRun(root: string, files: RunFiles = runFilesIn("reports")): Promise<Run> {
  const tutorials = resolve(root, files.tutorials);
  const tutorialResults = existsSync(tutorials) ? (readJsonFile(tutorials) as [string, Result][]) : [];
  return {
    results: new Map([...(await readResults(resolve(root, files.messages))), ...tutorialResults]),
    coverage: readLcov(root, resolve(root, files.lcov)),
    totalCoverage: readLcov(root, resolve(root, files.totalLcov)),
  };
}

/** Joins the specs, the scenarios as they are now, the results of a run, and the handlers. */
export async function buildReport(tangled: Tangled, run: Run): Promise<Report> {
  const written = [...(await loadFeatures(tangled)).scenarios, ...tangled.specs.flatMap(tutorialsOf)];
  const scenarios = written.map((scenario) => ({ ...scenario, result: run.results.get(scenario.key) }));
  const specs = computeStatus(tangled.specs, { scenarios, rpcs: tangled.rpcs, ...(await mapCode(tangled)) });
  return { ...run, root: tangled.root, documents: tangled.specs, specs, scenarios };
}

export async function writeReport(report: Report): Promise<void> {
  const write = (name: string, text: string) => writeIfChanged(join(report.root, "reports", name), text);
  write("status.json", formatStatusJson(report.specs));
  write("status.md", formatStatusMarkdown(report.specs));
  write("junit.xml", formatJunit(report.scenarios));
  await writeSite(report);
}
