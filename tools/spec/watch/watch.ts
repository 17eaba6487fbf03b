import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { listen } from "../../../src/encoding/listen.ts";
import { messageOf } from "../../../src/encoding/user-error.ts";
import { Checker } from "../check/checker.ts";
import { listFiles } from "../files.ts";
import { describeProblems, formatProblem, hasErrors, type Problem } from "../problem.ts";
import { buildReport, type Run, readRun, runFilesIn } from "../report/report.ts";
import { writeSite } from "../site/site.ts";
import { requireSpecs } from "../source/load.ts";
import { tangle, writeOutputs } from "../tangle/tangle.ts";
import { LiveSite } from "./server.ts";

/** Polling costs a few milliseconds, and sees every editor's way of saving on every file system. */
const pollMilliseconds = 60;

function fingerprint(root: string, paths: string[]): string {
  const stamp = (path: string) => statSync(join(root, path), { throwIfNoEntry: false })?.ctimeMs;
  return paths.map((path) => `${path} ${stamp(path)}`).join();
}

class Watcher {
  readonly site = new LiveSite();
  readonly #checker: Checker;
  #seen?: string;
  #run?: { stamp: string; run: Run };

  constructor(private readonly root: string) {
    this.#checker = new Checker(root, true);
  }

  async poll(): Promise<void> {
    const { root } = this;
    // A run writes its total coverage last.
    const stamp = fingerprint(root, [runFilesIn("reports").totalLcov]);
    const seen =
      stamp +
      fingerprint(
        root,
        ["specs", "features"].flatMap((folder) => listFiles(root, folder)),
      );
    if (seen === this.#seen) return;
    this.#seen = seen;

    const tangled = await tangle(root);
    if (!hasErrors(tangled.problems)) writeOutputs(tangled);
    const shown: string[] = [];
    const show = (problems: Problem[]) => {
      for (const line of problems.map(formatProblem)) console.log(line);
      shown.push(...problems.map(formatProblem));
      if (problems.length > 0) this.site.showProblems(shown);
    };
    console.log(describeProblems(await this.#checker.check(tangled, show)));
    this.site.showProblems(shown);

    if (this.#run?.stamp !== stamp) this.#run = { stamp, run: await readRun(root) };
    this.site.showSite(await writeSite(await buildReport(tangled, this.#run.run)));
  }
}

/** Tangles, checks and rebuilds the site after every save, until the process is stopped. */
export async function watch(root: string, port: number): Promise<never> {
  requireSpecs(root);
  const watcher = new Watcher(root);
  const address = await listen(watcher.site.server, `127.0.0.1:${port}`, "--port");
  console.log(`Watching specs/ and features/. The site is at http://${address}/`);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit());
  for (;;) {
    // A file may vanish in the middle of a save, or a branch may change; the next save starts afresh.
    await watcher.poll().catch((error) => console.error(`weft-spec: ${messageOf(error)}`));
    await sleep(pollMilliseconds);
  }
}
