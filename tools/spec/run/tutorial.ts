import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { text as readAll } from "node:stream/consumers";
import { shippedFile } from "../../../src/encoding/shipped.ts";
import { writeIfChanged } from "../files.ts";
import { formatProblem, problemAt } from "../problem.ts";
import type { Result } from "../report/results.ts";
import type { Tutorial, TutorialStep } from "../source/tutorials.ts";
import { matchOutput } from "./expected-output.ts";
import { withTypeScript } from "./programs.ts";
import { quote, Shell } from "./shell.ts";

const maximumStartSeconds = 120;

/** A chain of one's own has its program in src/weft.ts. */
function weftProgram(root: string): string[] {
  const own = join(root, "src/weft.ts");
  return existsSync(own) ? [...withTypeScript(), own] : [shippedFile("weft.cjs")];
}

async function withVariables(shell: Shell, text: string): Promise<string> {
  const variable = /\$([A-Z][A-Z\d_]*)/g;
  const values = new Map<string, string>();
  for (const [, name] of text.matchAll(variable)) {
    values.set(name, (await shell.run(`printf %s "\${${name}-\\$${name}}"`)).output);
  }
  return text.replace(variable, (_, name) => values.get(name) ?? "");
}

/** Gives the reason if the step goes wrong. */
async function runStep(shell: Shell, step: TutorialStep): Promise<string | undefined> {
  if ("input" in step) {
    writeIfChanged(
      join((await shell.run("pwd")).output.trim(), step.input),
      await withVariables(shell, step.text),
    );
    return undefined;
  }
  const { output, code } = await shell.run(step.text);
  const transcript = `\n$ ${step.text}\n${output}`;
  if (code === undefined) return `the command ended the shell or ran out of time${transcript}`;
  if (step.fails !== (code !== 0))
    return `the command ${step.fails ? "should fail, but exited" : "exited"} with ${code}${transcript}`;
  const captured = matchOutput(step.expected, output);
  if (!captured)
    return `the output is not what the tutorial shows${transcript}\nexpected:\n${step.expected.join("\n")}`;
  for (const [name, value] of captured) await shell.run(`${name}=${quote(value)}`);
  return undefined;
}

async function runScript(
  tutorial: Tutorial,
  folder: string,
  env: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  const shell = new Shell(folder, env);
  try {
    for (const step of tutorial.script) {
      const reason = await runStep(shell, step);
      if (reason) return formatProblem(problemAt(step, "tutorial", reason));
    }
    return undefined;
  } finally {
    shell.close();
  }
}

/** Runs a tutorial in an empty folder, against a new development chain. */
async function runTutorial(root: string, tutorial: Tutorial, coverageFolder?: string): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "weft-tutorial-"));
  const [programs, work] = ["bin", "work"].map((name) => join(folder, name));
  for (const path of [programs, work]) mkdirSync(path);
  const program = weftProgram(root);
  const launcher = `#!/bin/sh\nexec ${[process.execPath, ...program].map(quote).join(" ")} "$@"\n`;
  writeFileSync(join(programs, "weft"), launcher, { mode: 0o755 });
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("WEFT_"))),
    PATH: programs + delimiter + process.env.PATH,
    HOME: folder,
    PROJECT: root,
    NODE_V8_COVERAGE: coverageFolder ?? "",
  };

  const node = spawn(process.execPath, [...program, "dev", "--temp", "--json", ...tutorial.flags], {
    cwd: work,
    env,
  });
  const [stopped, log] = [once(node, "exit"), readAll(node.stderr)];
  const timer = setTimeout(() => node.kill("SIGKILL"), maximumStartSeconds * 1000);
  try {
    const ready = await createInterface({ input: node.stdout })[Symbol.asyncIterator]().next();
    clearTimeout(timer);
    const { home, rpc, rest, grpc } = JSON.parse(ready.value ?? "{}");
    const message = ready.done
      ? formatProblem(problemAt(tutorial, "tutorial", `the chain did not start\n${await log}`))
      : await runScript(tutorial, work, { ...env, WEFT_HOME: home, WEFT_NODE: rpc, REST: rest, GRPC: grpc });
    return { outcome: message ? "failed" : "passed", message, rpcs: [], errors: [] };
  } finally {
    node.kill();
    await stopped;
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs several at a time, and prints each result. */
export async function runTutorials(
  root: string,
  tutorials: Tutorial[],
  jobs: number,
  coverageFolder?: string,
): Promise<Map<string, Result>> {
  const results = new Map<string, Result | undefined>(tutorials.map(({ key }) => [key, undefined]));
  const queue = tutorials.values();
  async function work(): Promise<void> {
    for (const tutorial of queue) {
      const result = await runTutorial(root, tutorial, coverageFolder);
      results.set(tutorial.key, result);
      console.log(result.message ?? `${tutorial.file}:${tutorial.line}: ${tutorial.name} passed`);
    }
  }
  await Promise.all(Array.from({ length: jobs }, work));
  return results as Map<string, Result>;
}
