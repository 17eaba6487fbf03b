#!/usr/bin/env node
import { existsSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { UserError } from "../../src/encoding/user-error.ts";
import { packageVersion } from "./files.ts";
import {
  describeProblems,
  formatAnnotation,
  formatProblem,
  hasErrors,
  printProblems,
  sortProblems,
} from "./problem.ts";
import { selectSpecs } from "./source/load.ts";
import { type Tangled, tangle, writeOutputs } from "./tangle/tangle.ts";

const program = new Command("weft-spec")
  .description("Tangle, check and trace a project's specs/ and features/")
  .version(packageVersion())
  .option("-C, --project <folder>", "the folder that holds specs/", ".");

const root = (): string => realpathSync(program.opts().project);

const wholeNumber = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

async function tangleOrRefuse(folder = root()): Promise<Tangled> {
  const tangled = await tangle(folder);
  printProblems(tangled.problems);
  if (hasErrors(tangled.problems)) throw new UserError("the specs have errors, so nothing was written");
  return tangled;
}

async function openRevision(name: string | undefined) {
  return name === undefined ? undefined : new (await import("./source/revision.ts")).Revision(root(), name);
}

program
  .command("tangle")
  .description("write the specs' blocks, and the code generated from them, to src/generated")
  .action(async () => {
    const tangled = await tangleOrRefuse();
    const { written, removed } = writeOutputs(tangled);
    console.log(`${tangled.outputs.length} files: ${written.length} written, ${removed.length} removed`);
  });

program
  .command("check")
  .description("report every mistake in the specs and features, and any drift of src/generated")
  .option("--against <revision>", "also report what breaks wire compatibility with a git revision")
  .addOption(
    new Option("--format <format>", "how to print problems")
      .choices(["text", "json", "github"])
      .default("text"),
  )
  .addOption(new Option("--json", "the same as --format json").implies({ format: "json" }))
  .action(async ({ against, format }) => {
    const revision = await openRevision(against);
    const tangled = await tangle(root());
    const checker = new (await import("./check/checker.ts")).Checker(tangled.root);
    const found = await checker.check(tangled).finally(() => checker.close());
    const breaking = revision ? (await import("./check/breaking.ts")).checkBreaking(tangled, revision) : [];
    const problems = sortProblems([...found, ...breaking]);
    const lines = [
      ...problems.map(format === "github" ? formatAnnotation : formatProblem),
      describeProblems(problems),
    ];
    console.log(format === "json" ? JSON.stringify({ problems }, null, 2) : lines.join("\n"));
    process.exitCode = Number(hasErrors(problems));
  });

program
  .command("watch")
  .description("tangle and check after every save, and keep the site fresh in the browser")
  .option("--port <number>", "the site's port on 127.0.0.1; 0 picks a free one", wholeNumber(0, 65535), 0)
  .action(async ({ port }) => (await import("./watch/watch.ts")).watch(root(), port));

program
  .command("test")
  .description(
    "check, run unit tests, scenarios and tutorials, write the report, and hold specs to their status",
  )
  .argument("[specs...]", "run only the scenarios and tutorials of these specs, and print their status")
  .option("--jobs <number>", "how many processes run side by side", wholeNumber(1, 256), 2)
  .action(async (paths, { jobs }) => {
    process.exitCode = Number(!(await (await import("./run/test.ts")).test(root(), paths, jobs)));
  });

program
  .command("tutorial")
  .description("run the console blocks of tutorials against a new development chain")
  .argument("[specs...]", "only these specs")
  .action(async (paths) => {
    const tangled = await tangleOrRefuse();
    const { tutorialsOf } = await import("./source/tutorials.ts");
    const tutorials = (paths.length > 0 ? selectSpecs(tangled, paths) : tangled.specs).flatMap(tutorialsOf);
    if (tutorials.length === 0)
      throw new UserError('there is no console block under a heading with "Tutorial"');
    const results = await (await import("./run/tutorial.ts")).runTutorials(tangled.root, tutorials, 1);
    process.exitCode = Number([...results.values()].some(({ outcome }) => outcome !== "passed"));
  });

program
  .command("report")
  .description("write the site, the status files and JUnit to reports/, from the last run of the tests")
  .option("--since <revision>", "print the sections whose text or status changed, as Markdown")
  .option("--messages <file>", "Cucumber messages from a run of your own")
  .option("--lcov <file>", "the coverage of that run")
  .action(async ({ since, ...given }) => {
    const revision = await openRevision(since);
    const { buildReport, readRun, runFilesIn, writeReport } = await import("./report/report.ts");
    const files = runFilesIn("reports");
    for (const name of (["messages", "lcov"] as const).filter((name) => given[name])) {
      if (!existsSync(given[name])) throw new UserError(`cannot read ${given[name]}: there is no such file`);
      files[name] = resolve(given[name]);
    }
    const report = await buildReport(await tangleOrRefuse(), await readRun(root(), files));
    await writeReport(report);
    if (report.results.size === 0)
      console.error('No scenario has a result yet; run "weft-spec test" to gather evidence.');
    const { describeStatuses } = await import("./report/status.ts");
    if (revision) console.log((await import("./report/since.ts")).formatChanges(report, revision));
    else
      console.log(
        `Sections: ${describeStatuses(report.specs.flatMap(({ sections }) => sections))}\nThe site is at reports/index.html`,
      );
  });

async function finishScaffold(folder: string, paths: string[]): Promise<void> {
  for (const path of paths) console.log(`wrote ${relative(".", join(folder, path))}`);
  writeOutputs(await tangleOrRefuse(folder));
  const inside = relative(".", folder) && `in ${relative(".", folder)}, `;
  const test = existsSync(join(folder, "src/package.json")) ? "npx weft-spec test" : "npm test";
  console.log(
    `Next: ${inside}run ${paths.includes("package.json") ? "npm install, and then npm start or " : ""}${test}`,
  );
}

const scaffold = program
  .command("new")
  .description("start a module or a chain that passes its tests at once");

scaffold
  .command("module")
  .description("write a spec, a feature and a module, and add the module to the chain")
  .argument("<name>", "such as notes or field-notes")
  .action(async (name) =>
    finishScaffold(root(), await (await import("./new/module.ts")).createModule(root(), name)),
  );

scaffold
  .command("chain")
  .description("make a project that depends on weft-ledger, with one module")
  .argument("<folder>", "a new or empty folder")
  .option("--module <name>", "the first module's name", "notes")
  .option(
    "--weft <dependency>",
    "a version, path or git URL of weft-ledger (default: a packed copy of this one)",
  )
  .action(async (path, { module, weft }) => {
    const folder = resolve(root(), path);
    await finishScaffold(folder, await (await import("./new/module.ts")).createChain(folder, module, weft));
  });

try {
  await program.parseAsync();
} catch (error) {
  // The system's own errors, such as a full disk, already name their cause.
  if (!(error instanceof UserError || (error instanceof Error && "syscall" in error))) throw error;
  console.error(`weft-spec: ${error.message}`);
  process.exitCode = 1;
}
