import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { listFiles, outputFolder, scratchPath, writeIfChanged } from "../files.ts";
import { isFeatureFile, recodedFolder } from "../source/features.ts";
import { readSource } from "../source/load.ts";
import { packages } from "../tangle/buf.ts";
import { runNode, withTypeScript } from "./programs.ts";

export interface ScenarioOptions {
  messages: string;
  jobs: number;
  /** Only the scenarios of these sections. */
  targets?: string[];
  coverageFolder?: string;
}

/** The project's own copy if it has one, since its steps register with that copy. */
function cucumberProgram(root: string): string {
  const name = "@cucumber/cucumber/package.json";
  let manifest: string;
  try {
    manifest = createRequire(join(root, "package.json")).resolve(name);
  } catch {
    manifest = packages.resolve(name);
  }
  return join(dirname(manifest), "bin/cucumber.js");
}

/** Cucumber reads only UTF-8, so it gets a copy of a feature saved as UTF-16 or with a mark. */
function readablePath(root: string, path: string): string {
  const { text } = readSource(root, path);
  if (readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n") === text) return path;
  writeIfChanged(scratchPath(root, `recoded/${path}`), text);
  return recodedFolder + path;
}

/** Runs Cucumber, with the project's configuration if it has one, and tells whether it succeeded. */
export async function runScenarios(root: string, options: ScenarioOptions): Promise<boolean> {
  const features = ["features", outputFolder]
    .flatMap((folder) => listFiles(root, folder))
    .filter(isFeatureFile);
  if (features.length === 0 || options.targets?.length === 0) return true;
  const configured = ["js", "cjs", "mjs", "json", "yaml", "yml"].some((end) =>
    existsSync(join(root, `cucumber.${end}`)),
  );
  const parameters = [
    ...(configured ? [] : withTypeScript()),
    cucumberProgram(root),
    ...features.map((path) => readablePath(root, path)),
    ...(configured ? [] : ["--import", "features/**/*.{ts,js,mjs}"]),
    ...(options.targets ? ["--tags", options.targets.map((target) => `@spec:${target}`).join(" or ")] : []),
    ...["--strict", "--force-exit", "--format", "progress", "--format", `"message":"${options.messages}"`],
    ...["--parallel", String(features.length > 1 && options.jobs > 1 ? options.jobs : 0)],
  ];
  return runNode(root, parameters, options.coverageFolder);
}
