import { join } from "node:path";
import { listFiles, readIfPresent } from "../files.ts";
import { runNode, withTypeScript } from "./programs.ts";

export interface Tally {
  passed: number;
  failed: number;
}

/** Runs every *.test.ts in src/ and tools/. A skipped test is a failure, so that none hides. */
export async function runUnitTests(root: string, jobs: number, coverageFolder?: string): Promise<Tally> {
  const files = ["src", "tools"]
    .flatMap((folder) => listFiles(root, folder))
    .filter((path) => path.endsWith(".test.ts"));
  if (files.length === 0) return { passed: 0, failed: 0 };
  const junit = join(root, "reports/junit-unit.xml");
  const reporters = [
    ...["--test-reporter=dot", "--test-reporter-destination=stdout"],
    ...["--test-reporter=junit", `--test-reporter-destination=${junit}`],
  ];
  const parameters = [...withTypeScript(), "--test", `--test-concurrency=${jobs}`, ...reporters, ...files];
  const succeeded = await runNode(root, parameters, coverageFolder);
  const summary = readIfPresent(junit) ?? "";
  const total = (name: string) => Number(new RegExp(`<!-- ${name} (\\d+) -->`).exec(summary)?.[1] ?? 0);
  const idle = total("skipped") + total("todo");
  if (idle > 0) console.error(`${idle} unit tests were skipped or left to do`);
  return {
    passed: total("pass"),
    failed: Math.max(total("fail") + total("cancelled"), Number(!succeeded)) + idle,
  };
}
