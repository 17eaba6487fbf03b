import { mkdirSync, rmSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { Checker } from "../check/checker.ts";
import { checkDrift } from "../check/drift.ts";
import { scratchPath, writeIfChanged } from "../files.ts";
import { formatProblem, hasErrors, printProblems, warningAt } from "../problem.ts";
import { describeCoverage, formatLcov } from "../report/coverage.ts";
import { buildReport, type Report, readRun, runFilesIn, writeReport } from "../report/report.ts";
import { describeStatuses, unsupportedClaims } from "../report/status.ts";
import { selectSpecs } from "../source/load.ts";
import { tutorialsOf } from "../source/tutorials.ts";
import { type Tangled, tangle } from "../tangle/tangle.ts";
import { runScenarios } from "./scenarios.ts";
import { runTutorials } from "./tutorial.ts";
import { runUnitTests, type Tally } from "./unit-tests.ts";
import { measureCoverage, totalCoverage } from "./v8-coverage.ts";

const announce = (stage: string) => console.log(`\n== ${stage}`);

/** Runs the scenarios and tutorials of some specs, or of all, and leaves their results in a folder. */
async function gatherEvidence(
  tangled: Tangled,
  folder: string,
  jobs: number,
  only?: Tangled["specs"],
  coverageFolder?: string,
) {
  const { root } = tangled;
  const files = runFilesIn(folder);
  rmSync(dirname(files.messages), { recursive: true, force: true });
  mkdirSync(dirname(files.messages), { recursive: true });
  announce("Scenarios");
  const targets = only?.flatMap(({ name, sections }) => sections.map(({ id }) => `${name}#${id}`));
  const succeeded = await runScenarios(root, {
    messages: relative(root, files.messages),
    jobs,
    targets,
    coverageFolder,
  });
  announce("Tutorials");
  const tutorials = await runTutorials(
    root,
    (only ?? tangled.specs).flatMap(tutorialsOf),
    jobs,
    coverageFolder,
  );
  writeIfChanged(files.tutorials, JSON.stringify([...tutorials]));
  return { files, succeeded };
}

/** A scenario that did not pass is a failure, even if it only never ran. So is each unsupported "Implemented". */
function judge({ specs, scenarios }: Pick<Report, "specs" | "scenarios">, cucumberSucceeded: boolean): Tally {
  const passed = scenarios.filter(({ result }) => result?.outcome === "passed").length;
  for (const scenario of scenarios.filter(({ result }) => result?.outcome !== "passed").slice(0, 50)) {
    console.error(
      `${scenario.file}:${scenario.line}: ${scenario.result?.outcome ?? "not run"}: ${scenario.name}`,
    );
  }
  const claims = specs.map(unsupportedClaims).filter((problems) => problems.length > 0);
  printProblems(claims.flat());
  console.log(`Sections: ${describeStatuses(specs.flatMap(({ sections }) => sections))}`);
  return { passed, failed: Math.max(scenarios.length - passed, Number(!cucumberSucceeded)) + claims.length };
}

async function testEverything(tangled: Tangled, jobs: number): Promise<Tally[]> {
  const { root } = tangled;
  announce("Check");
  const checker = new Checker(root);
  const problems = await checker.check(tangled).finally(() => checker.close());
  printProblems(problems);
  const check = { passed: 0, failed: problems.filter(({ severity }) => severity === "error").length };
  if (hasErrors(tangled.problems)) return [check];

  const raw = scratchPath(root, "coverage");
  rmSync(raw, { recursive: true, force: true });
  mkdirSync(join(root, "reports"), { recursive: true });
  announce("Unit tests");
  const unit = await runUnitTests(root, jobs, join(raw, "unit"));
  const { files, succeeded } = await gatherEvidence(
    tangled,
    join(root, "reports"),
    jobs,
    undefined,
    join(raw, "scenarios"),
  );

  announce("Report");
  const ofScenarios = await measureCoverage(root, join(raw, "scenarios"));
  const total = totalCoverage(root, [ofScenarios, await measureCoverage(root, join(raw, "unit"))]);
  writeIfChanged(files.lcov, formatLcov(ofScenarios));
  writeIfChanged(files.totalLcov, formatLcov(total));
  const report = await buildReport(tangled, await readRun(root, files));
  await writeReport(report);
  for (const folder of ["src/", "tools/spec/"]) {
    const coverage = describeCoverage(total, folder);
    if (coverage) console.log(`Line coverage of ${folder}: ${coverage}`);
  }
  console.log("The site is at reports/index.html");
  return [check, unit, judge(report, succeeded)];
}

/** The quick loop for one author: it measures no coverage, and leaves reports/ as it is. */
async function testSome(tangled: Tangled, paths: string[], jobs: number): Promise<Tally[]> {
  const only = selectSpecs(tangled, paths);
  const problems = [...tangled.problems, ...checkDrift(tangled)];
  printProblems(problems);
  if (hasErrors(problems)) return [{ passed: 0, failed: 1 }];

  const { files, succeeded } = await gatherEvidence(
    tangled,
    scratchPath(tangled.root, "partial"),
    jobs,
    only,
  );
  announce("Status");
  const report = await buildReport(tangled, await readRun(tangled.root, files));
  const specs = report.specs.filter(({ spec }) => only.includes(spec));
  for (const { spec, sections } of specs.filter(({ declared }) => declared !== "Implemented")) {
    for (const { line, title, status, gaps } of sections.filter(({ gaps }) => gaps.length > 0)) {
      const message = `"${title}" is ${status}: ${gaps.join("; ")}`;
      console.log(formatProblem(warningAt({ file: spec.path, line, column: 1 }, "status", message)));
    }
  }
  const scenarios = [
    ...new Set(specs.flatMap(({ sections }) => sections.flatMap((section) => section.scenarios))),
  ];
  return [judge({ specs, scenarios }, succeeded)];
}

/** Tests a project, or only the named specs, and tells whether all is well. */
export async function test(root: string, paths: string[], jobs = 2): Promise<boolean> {
  const tangled = await tangle(root);
  const tallies = await (paths.length > 0 ? testSome(tangled, paths, jobs) : testEverything(tangled, jobs));
  const sum = (name: keyof Tally) => tallies.reduce((total, tally) => total + tally[name], 0);
  console.log(`\n${sum("passed")} passed, ${sum("failed")} failed`);
  return sum("failed") === 0;
}
